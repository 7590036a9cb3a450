package dev.waybill.sandbox;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The account's channels. Only the scopes tell which one takes orders: neither name nor position does. */
enum Channel {
    DEFAULT(100_102, "ShipBob Default", "ShipBob"),
    TOKEN(ShipBobSandbox.CHANNEL_ID, "Privileged Access Token", "SMA"),
    STOREFRONT(204_511, "Storefront", "API");

    final int id;
    final String title;
    final String application;

    Channel(int id, String title, String application) {
        this.id = id;
        this.title = title;
        this.application = application;
    }

    static Optional<Channel> withId(String id) {
        return Arrays.stream(values())
                .filter(channel -> Integer.toString(channel.id).equals(id))
                .findFirst();
    }

    boolean writable() {
        return this == TOKEN;
    }

    List<String> scopes() {
        return writable()
                ? List.of(
                        "channels_read",
                        "orders_read",
                        "orders_write",
                        "products_read",
                        "products_write",
                        "inventory_read",
                        "webhooks_read",
                        "webhooks_write")
                : List.of("channels_read", "orders_read");
    }
}
