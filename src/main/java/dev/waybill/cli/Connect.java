package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.config.ConfigurationException;
import dev.waybill.outbox.Failure;
import dev.waybill.storefront.Registrations;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(name = "connect", description = "Register Waybill's webhooks with a store. It is safe to repeat.")
public final class Connect implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Parameters(paramLabel = "STORE", description = "The store's name in the configuration.")
    String store = "";

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        CommandLine command = requireNonNull(spec).commandLine();
        return config.rehearse(service -> {
            try {
                service.bean(Registrations.class).connect(store, command.getOut()::println);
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
