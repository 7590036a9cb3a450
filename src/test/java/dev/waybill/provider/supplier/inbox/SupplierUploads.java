package dev.waybill.provider.supplier.inbox;

import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Uploads files that are written on one line: a backslash ends a row, and ">>" begins a later file. */
final class SupplierUploads {
    private SupplierUploads() {}

    /** The refusals and warnings about the last file, or why all of it was refused. */
    static List<String> remarksOnLast(Rig rig, String supplier, String kind, String files) {
        List<String> remarks = List.of();
        for (String file : files.split(">>", -1)) {
            JsonNode reply = rig.api
                    .post("/providers/" + supplier + "/files?kind=" + kind, file.replace('\\', '\n'))
                    .json();
            remarks = reply.has("detail")
                    ? List.of(reply.path("detail").asString())
                    : Stream.of("refused", "warnings")
                            .flatMap(list -> texts(reply.path(list), "reason").stream())
                            .toList();
        }
        return remarks;
    }

    /** @param part null if there must be no remark */
    static void assertRemark(List<String> remarks, String part) {
        if (part == null) {
            assertThat(remarks).isEmpty();
        } else {
            assertThat(remarks).anySatisfy(remark -> assertThat(remark).contains(part));
        }
    }
}
