package dev.waybill.rate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.waybill.api.ApiException;
import dev.waybill.carrier.Consignment;
import dev.waybill.carrier.Declined;
import dev.waybill.catalog.product.Variant;
import dev.waybill.config.Glob;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Calls;
import dev.waybill.rate.RateProvider.Offer;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Asks every carrier about every group at once, under one deadline. An answer that comes late still fills the cache. */
@Component("rateQuotes")
public class Quotes implements AutoCloseable {
    private record Question(String source, String provider, Consignment consignment) {}

    private record Answer(CompletableFuture<List<Offer>> offers, Instant staleAt) {
        /** A carrier that has declined would decline again, so that is kept like a price. */
        boolean failed() {
            return offers.isCompletedExceptionally()
                    && !offers.handle((prices, thrown) -> thrown.getCause() instanceof Declined)
                            .join();
        }
    }

    private static final int MOST_CACHED = 5000;

    private final RateSettings settings;
    private final List<RateProvider> live;
    private final Clock clock;
    private final Map<Question, Answer> cache = new LinkedHashMap<>();
    /** Threads of its own for each, so that one that hangs cannot starve another. */
    private final Map<String, ExecutorService> threads = new HashMap<>();

    Quotes(RateSettings settings, ObjectProvider<RateProvider> own, Calls routes, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        live = Stream.concat(
                        settings.carriers().stream().map(carrier -> new CarrierRates(carrier, settings, routes, clock)),
                        own.orderedStream())
                .toList();
        live.forEach(source -> threads.put(
                source.name(), new ThreadPoolExecutor(0, 32, 1, TimeUnit.MINUTES, new SynchronousQueue<>())));
    }

    public Quotation quote(Packer.Loads loads) {
        long deadline = System.nanoTime() + settings.deadline().toNanos();
        List<Map<String, CompletableFuture<List<Offer>>>> asked =
                loads.loads().stream().map(this::ask).toList();
        List<Quotation.Group> groups = IntStream.range(0, asked.size())
                .mapToObj(at -> group(loads.loads().get(at), asked.get(at), deadline))
                .toList();
        return new Quotation(
                loads.currency(),
                groups,
                groups.stream().map(group -> group.options().get(0).price()).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private synchronized Map<String, CompletableFuture<List<Offer>>> ask(Packer.Load load) {
        Instant now = clock.instant();
        cache.values()
                .removeIf(answer -> cache.size() > MOST_CACHED || answer.staleAt.isBefore(now) || answer.failed());
        Map<String, CompletableFuture<List<Offer>>> answers = new LinkedHashMap<>();
        if (load.products().stream().noneMatch(product -> Boolean.FALSE.equals(product.externalCarriers()))) {
            live.forEach(source -> answers.put(
                    source.name(),
                    cache.computeIfAbsent(
                                    new Question(source.name(), load.provider(), load.consignment()),
                                    question -> new Answer(start(source, load), now.plus(settings.cache())))
                            .offers));
        }
        return answers;
    }

    private CompletableFuture<List<Offer>> start(RateProvider source, Packer.Load load) {
        try {
            return CompletableFuture.supplyAsync(
                    () -> source.offers(load.provider(), load.consignment()),
                    requireNonNull(threads.get(source.name())));
        } catch (RejectedExecutionException busy) {
            return CompletableFuture.failedFuture(Failure.refused("too many requests are waiting for it"));
        }
    }

    private Quotation.Group group(
            Packer.Load load, Map<String, CompletableFuture<List<Offer>>> answers, long deadline) {
        List<Quotation.Option> options = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        List<String> declined = new ArrayList<>();
        answers.forEach((source, answer) -> {
            try {
                answer.get(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS)
                        .forEach(offer -> option(offer, load, null)
                                .ifPresentOrElse(
                                        options::add,
                                        () -> faults.add(
                                                source + ": no exchange rate is configured for " + offer.currency())));
            } catch (TimeoutException e) {
                faults.add(source + ": no answer in time");
            } catch (ExecutionException e) {
                Throwable cause = requireNonNull(e.getCause());
                (cause instanceof Declined ? declined : faults).add(source + ": " + cause.getMessage());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        });
        String fault = faults.isEmpty() ? null : faults.stream().distinct().collect(joining("; "));
        (fault == null ? settings.flat().usual() : settings.flat())
                .offers(load.provider(), load.consignment())
                .forEach(offer -> option(offer, load, fault).ifPresent(options::add));
        options.removeIf(
                option -> load.products().stream().anyMatch(product -> !allows(product, option.selectionKey())));
        if (options.isEmpty()) {
            throw fault == null
                    ? Packer.cannotShip(load.lines(), load.consignment().destination(), declined)
                    : new ApiException(HttpStatus.SERVICE_UNAVAILABLE, "No flat rate can stand in for " + fault);
        }
        options.sort(Comparator.comparing(Quotation.Option::price).thenComparing(Quotation.Option::selectionKey));
        return new Quotation.Group(
                load.provider(),
                load.consignment().origin(),
                load.lines(),
                options,
                options.get(0).selectionKey(),
                declined);
    }

    private Optional<Quotation.Option> option(Offer offer, Packer.Load load, @Nullable String fault) {
        return settings.convert(
                        offer.price(), offer.currency(), load.consignment().currency())
                .map(price -> new Quotation.Option(
                        offer.selectionKey(), offer.name(), price, offer.transitDays(), fault != null, fault));
    }

    /** A product's lists hold flat options' ids, selection keys, or patterns of either. */
    private static boolean allows(Variant product, String key) {
        Predicate<String> names = entry -> new Glob(entry).matches(key) || new Glob("so:" + entry).matches(key);
        return (product.allowedShipping().isEmpty()
                        || product.allowedShipping().stream().anyMatch(names))
                && product.excludedShipping().stream().noneMatch(names);
    }

    @Override
    public void close() {
        threads.values().forEach(ExecutorService::shutdownNow);
    }
}
