package dev.waybill.tabular;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A reader that gives a grid's lines one at a time. */
interface Lines {
    /** Null after the last. */
    Grid.@Nullable Line next();

    default Stream<Grid.Line> stream() {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    /** A stream may ask again after the end, when the reader has been closed. */
                    private boolean ended;

                    @Override
                    public boolean tryAdvance(Consumer<? super Grid.Line> action) {
                        Grid.Line line = ended ? null : next();
                        ended = line == null;
                        if (line != null) {
                            action.accept(line);
                        }
                        return line != null;
                    }
                },
                false);
    }
}
