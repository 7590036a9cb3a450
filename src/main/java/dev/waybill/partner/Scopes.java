package dev.waybill.partner;

import java.util.List;

/** Which of a partner's permissions a call needs, so that a refusal can name it. */
@FunctionalInterface
public interface Scopes {
    Scopes UNKNOWN = call -> List.of();

    List<String> neededBy(Call call);
}
