package dev.waybill.cli;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.config.ConfigurationException;
import dev.waybill.order.Line;
import dev.waybill.order.Previewer;
import dev.waybill.order.Previews;
import dev.waybill.outbox.Failure;
import dev.waybill.shipment.Item;
import dev.waybill.storage.Copies;
import dev.waybill.storage.StorageSettings;
import dev.waybill.store.Stores;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "preview",
        description = "Print how an order would be split, and the bytes each provider would get. Nothing is sent.")
public final class Preview implements Subcommand {
    /** What routing reads of mappings, products and stock. */
    private static final List<String> CATALOGUE =
            List.of("mappings", "identifiers", "bundle_parts", "products", "variants", "stock", "owed_stock");

    @CommandLine.Mixin
    ConfigOption config = new ConfigOption();

    @CommandLine.Parameters(paramLabel = "ORDER", description = "The order, in the API's JSON.")
    Path order = Path.of("");

    @CommandLine.Option(names = "--store", description = "The store that it comes from. Default: the first.")
    @Nullable
    String store;

    @Override
    public Integer call() throws IOException {
        return config.rehearse(service -> {
            copyCatalogue(service.bean(StorageSettings.class));
            try {
                Stores stores = service.bean(Stores.class);
                String from = store != null
                        ? stores.get(store).name()
                        : stores.byName().keySet().stream().findFirst().orElse("");
                return print(
                        service.bean(Previews.class).split(from, Bodies.fields(Files.readAllBytes(order))),
                        service.bean(Clock.class).instant());
            } catch (IOException e) {
                throw new ConfigurationException("Cannot read " + order);
            } catch (ApiException refused) {
                throw new ConfigurationException(order + ": " + refused.getMessage());
            }
        });
    }

    /** A configuration can be tried before there is a database, or far from it. */
    private void copyCatalogue(StorageSettings scratch) {
        try {
            Copies.copyTables(config.storage(), scratch, CATALOGUE);
        } catch (ConfigurationException unread) {
            System.err.println("NOTE This is without mappings, products and stock. " + unread.getMessage());
        }
    }

    /** Straight to the stream, because a writer would encode the bytes again. */
    private static int print(Previews.Split split, Instant now) {
        PrintStream out = System.out;
        boolean sendable = split.unroutable().isEmpty();
        for (Previews.Part part : split.parts()) {
            out.println("== " + part.provider().name() + ": "
                    + Item.describe(Line.items(part.contents().lines())));
            out.println("Chosen by " + part.routedBy());
            if (part.provider().connector() instanceof Previewer previewer) {
                try {
                    Previewer.Sample sample =
                            previewer.preview(part.reference(), part.poNumber(), part.contents(), now);
                    out.println("-- " + sample.name() + " (" + sample.bytes().length + " bytes)");
                    out.writeBytes(sample.bytes());
                    out.println();
                } catch (Failure refused) {
                    out.println("FAULT " + refused.reason());
                    sendable = false;
                }
            }
        }
        if (!split.unroutable().isEmpty()) {
            out.println("FAULT " + Item.describe(split.unroutable()) + " cannot be routed. " + split.obstacles());
        } else if (split.parts().isEmpty()) {
            out.println("Nothing to ship.");
        }
        return sendable ? 0 : 1;
    }
}
