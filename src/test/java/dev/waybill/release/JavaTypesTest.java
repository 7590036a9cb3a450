package dev.waybill.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A team's code that was compiled against the release still links and compiles. */
class JavaTypesTest {
    /** A type as it was released, and as it should not be afterwards. */
    public interface Before {
        List<String> names();

        default void rest() {}
    }

    public abstract static class After {
        public abstract List<Integer> names();

        protected void rest() {}
    }

    public record Narrow(int a) implements Serializable {}

    public record Wide(int a, int b) {}

    public record Compatible(int a, int b) implements Serializable {
        public Compatible(int a) {
            this(a, 0);
        }
    }

    @Test
    void releasedTypesKeepTheirKindSupertypesAndMembers() throws IOException {
        Map<String, Set<String>> released = TypeFacts.parse(Release.DC92A11.read("java-types.txt"));

        assertThat(released)
                .isNotEmpty()
                .allSatisfy((name, facts) -> assertThat(facts).as(name).isNotEmpty());
        assertThat(released.entrySet().stream()
                        .flatMap(type -> TypeFacts.breaks(type.getKey(), type.getValue()).stream()))
                .isEmpty();
    }

    @Test
    void eachKindOfBreakIsFound() {
        assertThat(TypeFacts.breaks("dev.waybill.Nonesuch", Set.of())).containsExactly("dev.waybill.Nonesuch is gone");
        assertThat(breaks(Before.class, After.class))
                .containsExactlyInAnyOrder(
                        "lost: is public static interface",
                        "lost: public java.util.List<String> names()",
                        "lost: public void rest()",
                        "gained: must implement public java.util.List<Integer> names()");
        assertThat(breaks(Narrow.class, Wide.class))
                .containsExactly("lost: is a java.io.Serializable", "lost: public new(int)");
        assertThat(breaks(Narrow.class, Compatible.class)).isEmpty();
    }

    private static Stream<String> breaks(Class<?> before, Class<?> after) {
        return TypeFacts.breaks(after.getName(), TypeFacts.of(before)).stream()
                .map(found -> found.substring(after.getName().length() + 1));
    }
}
