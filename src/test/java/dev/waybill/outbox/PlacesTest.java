package dev.waybill.outbox;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PlacesTest {
    @Test
    void aWorkerThatSteppedAsideWaitsForAPlaceBeforeItCarriesOn() {
        CompletableFuture<Boolean> vacated = new CompletableFuture<>();
        CompletableFuture<Boolean> hook = new CompletableFuture<>();
        Places places = new Places(1, () -> vacated.complete(true));
        places.reserve();
        CompletableFuture<Void> worker = CompletableFuture.runAsync(() -> {
            places.enter();
            Places.stepAside(hook::join);
            places.leave();
        });
        soon().until(vacated::isDone);
        assertThat(places.taken()).isZero();

        places.reserve();
        places.enter();
        hook.complete(true);
        soon().until(() -> places.taken() == 2);
        assertThat(worker).isNotDone();

        places.leave();
        soon().until(worker::isDone);
        assertThat(places.taken()).isZero();
    }
}
