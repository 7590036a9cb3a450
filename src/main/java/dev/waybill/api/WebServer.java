package dev.waybill.api;

import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class WebServer {
    /** Order ids are the store's text, and some hold slashes: {@code gid://shop/Order/1}. */
    @Bean
    TomcatConnectorCustomizer encodedSlashesInIds() {
        return connector -> {
            connector.setEncodedSolidusHandling("passthrough");
            connector.setEncodedReverseSolidusHandling("passthrough");
        };
    }
}
