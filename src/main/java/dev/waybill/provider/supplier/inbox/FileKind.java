package dev.waybill.provider.supplier.inbox;

import dev.waybill.json.Worded;
import dev.waybill.provider.supplier.rows.advice.AdviceFile;
import dev.waybill.provider.supplier.rows.stock.StockFile;
import dev.waybill.tabular.Column;
import java.util.List;

public enum FileKind implements Worded {
    TRACKING("tracking"),
    ACKNOWLEDGEMENT("acknowledgements"),
    STOCK("stock");

    /** Its section of a supplier's settings. */
    final String key;

    FileKind(String key) {
        this.key = key;
    }

    List<Column> columns() {
        return switch (this) {
            case TRACKING -> AdviceFile.TRACKING_COLUMNS;
            case ACKNOWLEDGEMENT -> AdviceFile.ANSWER_COLUMNS;
            case STOCK -> StockFile.COLUMNS;
        };
    }
}
