package dev.waybill.provider.supplier.server;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.util.List;
import org.springframework.stereotype.Component;

/** Reads which server a supplier has. */
@Component
public final class FileServers {
    public static final List<String> KEYS = List.of("sftp", "ftp", "folder");

    /** @param orders the folder for order files */
    public record Site(FileServer server, String orders) {}

    /** It connects when it is first used. */
    public Site read(String key, Section settings) {
        if (key.equals("folder")) {
            FileServer folder = new LocalFolders();
            return new Site(
                    folder,
                    folder.resolve(settings.required("path", Format.PATH).toString()));
        }
        FileServer server = key.equals("sftp")
                ? new SftpServer(SftpSettings.read(settings))
                : new FtpServer(FtpSettings.read(settings));
        return new Site(server, server.resolve(settings.optional("path", Format.TEXT, "/orders")));
    }

    /** Such a server may be checked, which prints its key, but not served. */
    public static boolean isUnpinned(FileServer server) {
        return server instanceof SftpServer sftp && !sftp.isPinned();
    }
}
