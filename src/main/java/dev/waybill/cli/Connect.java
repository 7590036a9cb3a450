package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.config.ConfigurationException;
import dev.waybill.outbox.Failure;
import dev.waybill.provider.ProviderWebhooks;
import dev.waybill.provider.Providers;
import dev.waybill.store.Stores;
import dev.waybill.storefront.Registrations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "connect",
        description = "Register Waybill's webhooks with a store or a provider. It is safe to repeat.")
public final class Connect implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Parameters(
            paramLabel = "NAME",
            description = "Its name in the configuration. Write providers.NAME if a store has the same name.")
    String name = "";

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        CommandLine command = requireNonNull(spec).commandLine();
        return config.rehearse(service -> {
            try {
                String provider = name.replaceFirst("^providers\\.", "");
                if (service.bean(Providers.class).find(provider).isPresent()
                        && !service.bean(Stores.class).byName().containsKey(name)) {
                    service.bean(ProviderWebhooks.class).connect(provider, command.getOut()::println);
                } else {
                    service.bean(Registrations.class).connect(name, command.getOut()::println);
                }
                return 0;
            } catch (ApiException wrong) {
                throw new ConfigurationException(String.valueOf(wrong.getMessage()));
            } catch (Failure fault) {
                command.getErr().println(fault.reason());
                return 1;
            }
        });
    }
}
