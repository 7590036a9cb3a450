package dev.waybill.kafka;

import dev.waybill.config.Section;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Partner;
import java.util.List;

public record KafkaClusters(List<KafkaCluster> all) implements Partner.Group {

    public static KafkaClusters read(Section waybill) {
        return new KafkaClusters(waybill.named("kafka").entrySet().stream()
                .map(entry -> KafkaCluster.read(Lane.of("kafka", entry.getKey()), entry.getValue()))
                .toList());
    }
}
