package dev.waybill.event;

import dev.waybill.api.Page;
import dev.waybill.text.Text;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class EventApi {
    private final Timeline timeline;

    EventApi(Timeline timeline) {
        this.timeline = timeline;
    }

    @GetMapping("/api/v1/events")
    Page<Timeline.Entry> list(
            @RequestParam @Nullable String type,
            @RequestParam @Nullable Long cursor,
            @RequestParam @Nullable Integer limit) {
        return timeline.list(
                type == null || type.isBlank() ? null : Text.oneLine(type, 100), Page.Request.of(cursor, limit));
    }
}
