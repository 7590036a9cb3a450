package dev.waybill.carrier.fedex;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** FedEx has codes of its own for some currencies. It takes their ISO codes only as the preferred currency. */
final class FedExCurrencies {
    private static final Map<String, String> OWN_BY_ISO = Stream.of(
                    "AED DHS", "ARS ARN", "CHF SFR", "CLP CHP", "DOP RDD", "GBP UKL", "JMD JAD", "JPY JYE", "KRW WON",
                    "KWD KUD", "KYD CID", "MXN NMP", "SGD SID", "TWD NTD", "XCD ECD")
            .collect(Collectors.toMap(pair -> pair.substring(0, 3), pair -> pair.substring(4)));
    private static final Map<String, String> ISO_BY_OWN =
            OWN_BY_ISO.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));

    private FedExCurrencies() {}

    static String fromIso(String code) {
        return OWN_BY_ISO.getOrDefault(code, code);
    }

    static String toIso(String code) {
        return ISO_BY_OWN.getOrDefault(code, code);
    }
}
