package dev.waybill.cli;

import dev.waybill.config.ConfigFile;
import dev.waybill.config.ConfigurationException;
import dev.waybill.partner.Partners;
import dev.waybill.storage.StorageSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(name = "check", description = "Validate the configuration and try each partner. No order is sent.")
public final class Check implements Subcommand {
    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Mixin
    Output output = new Output();

    @Override
    public Integer call() throws IOException {
        return config.rehearse(service -> {
            List<Partners.Verdict> verdicts = new ArrayList<>(List.of(storage(config.read())));
            verdicts.addAll(service.bean(Partners.class).check());
            output.print(
                    verdicts,
                    verdicts.stream()
                            .map(verdict -> "%-5s %s: %s"
                                    .formatted(verdict.ok() ? "ok" : "FAULT", verdict.subject(), verdict.detail())));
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
