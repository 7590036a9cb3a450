package dev.waybill.provider.supplier.inbox;

import static java.util.Objects.requireNonNull;

import dev.waybill.api.ApiException;
import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import dev.waybill.provider.Provider;
import dev.waybill.provider.Providers;
import dev.waybill.provider.supplier.rows.SupplierFile;
import dev.waybill.provider.supplier.rows.advice.AdviceSettings;
import dev.waybill.provider.supplier.rows.stock.StockSettings;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServers;
import dev.waybill.tabular.ReadOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How each kind of file comes back from one supplier. An upload needs no folder. */
public record Inbox(Map<FileKind, Tray> trays) {
    public static final Format<String> DONE_SUFFIX = Format.matching("\\.\\w{1,10}", "a suffix, such as .done");

    public interface Owner {
        Inbox inbox();
    }

    record Tray(
            ReadOptions options,
            List<String> ignoredColumns,
            AdviceSettings advice,
            StockSettings stock,
            @Nullable Folder folder) {
        SupplierFile fileOf(ReturnFile.Arrival arrival, Clock clock) {
            return new SupplierFile(
                    arrival.name(),
                    arrival.content(),
                    options,
                    ignoredColumns,
                    LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
        }
    }

    /**
     * @param archive null to leave files in place
     * @param settle how long a file must stay the same before it is read
     */
    record Folder(
            FileServer server,
            String path,
            List<Glob> names,
            @Nullable String archive,
            @Nullable String doneSuffix,
            Duration settle) {
        private static final Pattern UNFINISHED = Pattern.compile(
                "(?i)[.~].*|.*[/\\\\\\p{Cc}].*|.*\\.(part|partial|filepart|tmp|temp|crdownload|lock|done|ok)|thumbs\\.db|desktop\\.ini",
                Pattern.DOTALL);

        boolean takes(String name) {
            return !UNFINISHED.matcher(name).matches()
                    && (doneSuffix == null || !name.endsWith(doneSuffix))
                    && (names.isEmpty() || Glob.anyMatches(names, name));
        }

        List<FileServer.Listed> list() {
            try {
                return server.list(path, exactNames());
            } catch (FileServer.Refusal refusal) {
                throw refusal.asFailure("Cannot list " + path);
            }
        }

        /** What can be asked for in a folder that cannot be listed; nothing, if any name is a pattern. */
        private List<String> exactNames() {
            List<String> given = names.stream().map(Glob::pattern).toList();
            return given.stream().anyMatch(name -> name.contains("*") || name.contains("?"))
                    ? List.of()
                    : given.stream()
                            .flatMap(name -> Stream.concat(Stream.of(name), doneFiles(name)))
                            .distinct()
                            .toList();
        }

        /** Either {@code a.csv.done} or {@code a.done}. */
        Stream<String> doneFiles(String name) {
            return doneSuffix == null
                    ? Stream.empty()
                    : Stream.of(name + doneSuffix, name.replaceFirst("\\.[^.]*$", "") + doneSuffix);
        }
    }

    /** @param site null for a supplier that has no server */
    public static Inbox read(Section supplier, FileServers.@Nullable Site site) {
        Map<FileKind, Tray> trays = new EnumMap<>(FileKind.class);
        Map<String, List<Glob>> taken = new HashMap<>();
        for (FileKind kind : FileKind.values()) {
            Section settings = supplier.section(kind.key);
            Folder folder = settings.has("path") ? folder(settings, site) : null;
            if (folder != null) {
                List<Glob> others = taken.put(folder.path, folder.names);
                if (others != null
                        ? others.isEmpty() || folder.names.isEmpty()
                        : folder.names.isEmpty()
                                && folder.path.equals(requireNonNull(site).orders())) {
                    settings.fault("path", "holds other files too, so each kind there needs a pattern in files");
                }
            }
            trays.put(
                    kind,
                    new Tray(
                            ReadOptions.read(settings, kind.columns()),
                            settings.list("ignored-columns", Format.TEXT),
                            switch (kind) {
                                case TRACKING -> AdviceSettings.ofTracking(settings);
                                case ACKNOWLEDGEMENT -> AdviceSettings.ofAnswers(settings);
                                case STOCK -> AdviceSettings.NONE;
                            },
                            kind == FileKind.STOCK ? StockSettings.read(settings) : StockSettings.NONE,
                            folder));
        }
        return new Inbox(trays);
    }

    private static @Nullable Folder folder(Section settings, FileServers.@Nullable Site site) {
        if (site == null) {
            settings.fault(
                    "path", "needs sftp, ftp or folder. Without one, upload the supplier's files through the API");
            return null;
        }
        String path = site.server().resolve(settings.required("path", Format.TEXT));
        String archive =
                site.server().resolve(settings.optional("archive-path", Format.TEXT, FileServer.in(path, "archive")));
        return new Folder(
                site.server(),
                path,
                settings.list("files", Glob.FORMAT),
                settings.optional("archive", Format.FLAG, true) && !archive.equals(path) ? archive : null,
                settings.optional("done-file", DONE_SUFFIX),
                settings.optional("settle", Format.DURATION, Duration.ofSeconds(5)));
    }

    public boolean isPolled() {
        return trays.values().stream().anyMatch(tray -> tray.folder != null);
    }

    public List<String> check() {
        return trays.values().stream()
                .map(Tray::folder)
                .filter(Objects::nonNull)
                .map(folder -> folder.path + " holds " + folder.list().size() + " files")
                .toList();
    }

    Tray tray(FileKind kind) {
        return requireNonNull(trays.get(kind));
    }

    static Tray trayOf(ReturnFile.Arrival arrival, Providers providers) {
        return of(arrival.provider(), providers).tray(arrival.kind());
    }

    static Inbox of(String provider, Providers providers) {
        if (providers.find(provider).map(Provider::connector).orElse(null) instanceof Owner owner) {
            return owner.inbox();
        }
        throw ApiException.notFound("There is no supplier named '" + provider + "'.");
    }
}
