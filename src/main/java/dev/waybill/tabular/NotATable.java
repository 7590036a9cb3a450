package dev.waybill.tabular;

/** The content is sound but of another kind, such as a PDF. An archive may hold such files beside its tables. */
final class NotATable extends RuntimeException {
    NotATable(String kind) {
        super("It is " + kind + ". Save the table as XLSX or CSV", null, false, false);
    }
}
