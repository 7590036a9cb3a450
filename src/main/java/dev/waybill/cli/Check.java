package dev.waybill.cli;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigFile;
import dev.waybill.config.ConfigurationException;
import dev.waybill.partner.Partners;
import dev.waybill.storage.StorageSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(name = "check", description = "Validate the configuration and try each partner. No order is sent.")
public final class Check implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        return config.rehearse(service -> {
            List<Partners.Verdict> verdicts = new ArrayList<>(List.of(storage(config.read())));
            verdicts.addAll(service.bean(Partners.class).check());
            PrintWriter out = requireNonNull(spec).commandLine().getOut();
            verdicts.forEach(verdict ->
                    out.printf("%-5s %s: %s%n", verdict.ok() ? "ok" : "FAULT", verdict.subject(), verdict.detail()));
            return verdicts.stream().allMatch(Partners.Verdict::ok) ? 0 : 1;
        });
    }

    private static Partners.Verdict storage(ConfigFile file) {
        try {
            return new Partners.Verdict(
                    "storage", true, StorageSettings.read(file.waybill()).check());
        } catch (ConfigurationException fault) {
            return new Partners.Verdict("storage", false, String.valueOf(fault.getMessage()));
        }
    }
}
