package dev.waybill.service;

import dev.waybill.access.ApiKeys;
import dev.waybill.access.Users;
import dev.waybill.audit.AuditSettings;
import dev.waybill.carrier.CarrierKind;
import dev.waybill.carrier.Carriers;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.catalog.mapping.MappingRows;
import dev.waybill.catalog.product.ProductRows;
import dev.waybill.config.ConfigFile;
import dev.waybill.config.ReadsSettings;
import dev.waybill.credential.Connections;
import dev.waybill.credential.EncryptionKey;
import dev.waybill.hook.HookSettings;
import dev.waybill.kafka.KafkaClusters;
import dev.waybill.mail.MailSettings;
import dev.waybill.order.RetentionSettings;
import dev.waybill.order.RoutingRules;
import dev.waybill.outbox.OutboxSettings;
import dev.waybill.partner.PublicUrl;
import dev.waybill.partner.RouteFiles;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.Providers;
import dev.waybill.rate.RateSettings;
import dev.waybill.storage.StorageSettings;
import dev.waybill.store.StoreKind;
import dev.waybill.store.Stores;
import dev.waybill.subscriber.Subscribers;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Reads the configuration. The database opens only once all of it is known to be right. */
@Configuration(proxyBeanMethods = false)
class Settings {
    private final ConfigFile file;

    Settings(ConfigFile file) {
        this.file = file;
    }

    @Bean
    @ReadsSettings
    ApiKeys apiKeys() {
        return ApiKeys.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    Users users() {
        return Users.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    OutboxSettings outboxSettings() {
        return OutboxSettings.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    HookSettings hookSettings() {
        return HookSettings.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    RouteFiles routeFiles() {
        return RouteFiles.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    PublicUrl publicUrl() {
        return PublicUrl.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    Connections connections() {
        return Connections.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    EncryptionKey encryptionKey() {
        return EncryptionKey.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    Carriers carriers(List<CarrierKind> kinds) {
        return Carriers.read(file.waybill(), kinds);
    }

    @Bean
    @ReadsSettings
    Stores stores(List<StoreKind> kinds) {
        return Stores.read(file.waybill(), kinds);
    }

    @Bean
    @ReadsSettings
    Providers providers(List<ProviderKind> kinds) {
        return Providers.read(file.waybill(), kinds);
    }

    @Bean
    @ReadsSettings
    CatalogSettings catalogSettings() {
        return CatalogSettings.read(file.waybill(), MappingRows.COLUMNS, ProductRows.COLUMNS);
    }

    @Bean
    @ReadsSettings
    RateSettings rateSettings(Carriers carriers) {
        return RateSettings.read(file.waybill(), carriers);
    }

    @Bean
    @ReadsSettings
    RoutingRules routingRules() {
        return RoutingRules.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    MailSettings mailSettings() {
        return MailSettings.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    Subscribers subscribers(MailSettings mail) {
        return Subscribers.read(file.waybill(), mail);
    }

    @Bean
    @ReadsSettings
    KafkaClusters kafkaClusters() {
        return KafkaClusters.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    RetentionSettings retention() {
        return RetentionSettings.read(file.waybill());
    }

    @Bean
    @ReadsSettings
    AuditSettings auditSettings() {
        return AuditSettings.read(file.waybill());
    }

    /** @param readFirst asking for them makes Spring read every other key before this runs */
    @Bean
    StorageSettings storageSettings(@ReadsSettings List<Object> readFirst, Rehearsal rehearsal) {
        StorageSettings configured = StorageSettings.read(file.waybill());
        file.verify();
        return rehearsal.scratch() == null ? configured : new StorageSettings(rehearsal.scratch(), null);
    }
}
