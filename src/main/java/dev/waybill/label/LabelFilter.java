package dev.waybill.label;

import java.util.List;
import java.util.function.UnaryOperator;

/** Changes a field's value in a label. A Spring bean of this type adds a filter, or replaces a built-in one. */
public interface LabelFilter {
    String name();

    /**
     * @param arguments what follows the name, split at colons: {@code truncate:30}
     * @throws IllegalArgumentException saying which arguments it takes; that stops start-up
     */
    UnaryOperator<String> configure(List<String> arguments);
}
