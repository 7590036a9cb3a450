package dev.waybill.proof.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.proof.Rule;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
    private static final int ORDERS = 400;
    private static final int STEPS = 60;

    @Test
    void everyUnitIsAccountedForThroughRandomShopLife() {
        assertThat(Model.firstFault(1, ORDERS, STEPS)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theModelNoticesARuleThatIsSwitchedOff(Rule rule, @TempDir Path folder) throws Exception {
        assertThat(Model.firstFaultWithout(rule, folder, 1, ORDERS, STEPS))
                .startsWith("seed ")
                .doesNotContain("crashed");
    }
}
