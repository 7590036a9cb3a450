package dev.waybill.kafka;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.camel.component.kafka.DefaultKafkaClientFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.springframework.core.NestedExceptionUtils;

/** Gives Camel's Kafka clients a team's own properties, which keeps its login out of endpoint URIs. */
final class KafkaClients extends DefaultKafkaClientFactory {

    private static final Format<String> SERVER = Format.matching("\\S+:\\d{1,5}", "host:port");

    private final String servers;
    private final int timeoutMillis;
    private final Map<String, Secret> own = new HashMap<>();

    private KafkaClients(Section settings) {
        servers = String.join(",", settings.list("servers", SERVER));
        timeoutMillis = (int) settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30))
                .toMillis();
        Section properties = settings.section("properties");
        settings.names("properties").forEach(name -> own.put(name, properties.required(name, Format.SECRET)));
    }

    static KafkaClients read(Section settings) {
        if (!settings.has("servers")) {
            settings.fault("servers", "is missing; expected host:port, or a list");
        }
        return new KafkaClients(settings);
    }

    String servers() {
        return servers;
    }

    @Override
    public Producer<?, ?> getProducer(Properties properties) {
        properties.putAll(Map.of(
                "max.block.ms", timeoutMillis,
                "linger.ms", 0,
                "request.timeout.ms", timeoutMillis,
                "delivery.timeout.ms", timeoutMillis));
        return super.getProducer(withOwn(properties));
    }

    @Override
    public Consumer<?, ?> getConsumer(Properties properties) {
        return super.getConsumer(withOwn(properties));
    }

    void requireTopics(List<String> topics) {
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "bootstrap.servers", servers,
                "request.timeout.ms", timeoutMillis,
                "default.api.timeout.ms", timeoutMillis));
        try (Admin admin = Admin.create(withOwn(properties))) {
            admin.describeTopics(topics).allTopicNames().get();
        } catch (ExecutionException | KafkaException e) {
            throw Failure.refused(
                    e.getCause() instanceof UnknownTopicOrPartitionException
                            ? servers + " lacks a topic of " + topics
                            : "Cannot reach " + servers + ": "
                                    + NestedExceptionUtils.getMostSpecificCause(e)
                                            .getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.refused("The check was interrupted");
        }
    }

    private Properties withOwn(Properties properties) {
        own.forEach((name, value) -> properties.put(name, value.reveal()));
        return properties;
    }
}
