package dev.waybill.provider;

import dev.waybill.api.ApiException;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Calls;
import dev.waybill.partner.PublicUrl;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Registers a provider's webhooks. */
@Component
public class ProviderWebhooks {
    /** A connector that has the route {@code direct:<lane>.connect}, whose body is a {@link Request}. */
    public interface Registrar {}

    /**
     * @param url where the provider is to send them
     * @param tell is given each thing that is done, as it is done
     */
    public record Request(String url, Consumer<String> tell) {
        public static final String VARIABLE = "registration";
    }

    private final Providers providers;
    private final PublicUrl publicUrl;
    private final Calls routes;

    ProviderWebhooks(Providers providers, PublicUrl publicUrl, Calls routes) {
        this.providers = providers;
        this.publicUrl = publicUrl;
        this.routes = routes;
    }

    /**
     * It is safe to repeat.
     *
     * @throws Failure if the provider cannot be reached, or refuses
     */
    public void connect(String name, Consumer<String> tell) {
        Provider provider = providers.with(Capability.WEBHOOKS, name);
        String url = urlOf(name, publicUrl);
        if (!(provider.connector() instanceof Registrar)) {
            throw ApiException.conflict(
                    "Waybill cannot register " + name + "'s webhooks. Point them at " + url + " by hand.");
        }
        routes.send("direct:" + provider.lane() + ".connect", new Request(url, tell));
        tell.accept(name + "'s webhooks point at " + url);
    }

    public static String urlOf(String provider, PublicUrl publicUrl) {
        return publicUrl.of("/webhooks/providers/" + provider);
    }
}
