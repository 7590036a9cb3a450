package dev.waybill.proof.benchmark;

import dev.waybill.json.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;

/** The ceiling: Waybill's three HTTP hops on the same Tomcat and Camel, with nothing checked, signed or stored. */
@EnableAutoConfiguration
public class Relay {

    private static String partners;

    /** @param args the partners' URL */
    public static void main(String[] args) {
        partners = args[0];
        var context = (WebServerApplicationContext) SpringApplication.run(
                Relay.class,
                "--server.port=0",
                "--camel.main.routes-collector-enabled=true",
                "--management.endpoint.health.validate-group-membership=false");
        System.out.println(
                "The relay is listening on port " + context.getWebServer().getPort());
    }

    @Bean
    RouterFunction<ServerResponse> intake(ProducerTemplate camel) {
        return RouterFunctions.route()
                .PUT("/api/v1/stores/{store}/orders/{id}", request -> {
                    camel.sendBody(
                            "direct:relay",
                            request.servletRequest().getInputStream().readAllBytes());
                    return ServerResponse.status(201).build();
                })
                .build();
    }

    @Bean
    RouteBuilder hops() {
        return new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:relay")
                        .process(exchange -> post(exchange, Relay::toShipBob))
                        .to(partners + "/2026-01/order?connectionsPerRoute=32&copyHeaders=false")
                        .process(exchange -> post(exchange, Relay::toStore))
                        .to(partners + "/events?connectionsPerRoute=32&copyHeaders=false");
            }
        };
    }

    private static void post(Exchange exchange, Function<JsonNode, Object> mapping) {
        Message message = exchange.getMessage();
        message.setBody(
                Json.MAPPER.writeValueAsBytes(mapping.apply(Json.MAPPER.readTree(message.getBody(byte[].class)))));
        message.setHeaders(new HashMap<>(Map.of(Exchange.CONTENT_TYPE, "application/json")));
    }

    private static Object toShipBob(JsonNode order) {
        JsonNode to = order.path("shippingAddress");
        Map<String, Object> address = Map.of(
                "address1", to.path("addressOne"),
                "city", to.path("townCity"),
                "state", to.path("regionCode"),
                "zip_code", to.path("postalCode"),
                "country", to.path("countryCode"));
        return Map.of(
                "reference_id", order.path("number"),
                "order_number", order.path("number"),
                "type", "DTC",
                "shipping_method", "Standard",
                "recipient", Map.of("name", to.path("name"), "email", order.path("email"), "address", address),
                "products",
                        order.path("lines")
                                .valueStream()
                                .map(line -> Map.of(
                                        "reference_id", line.path("sku"),
                                        "name", line.path("name"),
                                        "quantity", line.path("quantity")))
                                .toList());
    }

    private static Object toStore(JsonNode created) {
        return Map.of(
                "type",
                "fulfilment.submitted",
                "data",
                Map.of("orderId", created.path("order_number"), "providerReference", created.path("id")));
    }
}
