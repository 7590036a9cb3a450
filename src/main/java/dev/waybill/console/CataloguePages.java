package dev.waybill.console;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.api.Page;
import dev.waybill.catalog.mapping.Mapping;
import dev.waybill.catalog.mapping.MappingTable;
import dev.waybill.catalog.mapping.Mappings;
import dev.waybill.catalog.mapping.Side;
import dev.waybill.catalog.stock.Availability;
import dev.waybill.catalog.stock.StockTable;
import dev.waybill.json.Json;
import dev.waybill.operations.ActionLog;
import dev.waybill.partner.Call;
import dev.waybill.provider.Providers;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Controller
@RequestMapping("/console/catalogue")
class CataloguePages {
    /** One source's row in a mapping's form. */
    public record Source(Side side, String name, String type, String value) {}

    private static final int PAGE = 50;

    private final MappingTable table;
    private final Mappings mappings;
    private final Availability availability;
    private final StockTable stock;
    private final Providers providers;
    private final ActionLog actions;

    CataloguePages(
            MappingTable table,
            Mappings mappings,
            Availability availability,
            StockTable stock,
            Providers providers,
            ActionLog actions) {
        this.table = table;
        this.mappings = mappings;
        this.availability = availability;
        this.stock = stock;
        this.providers = providers;
        this.actions = actions;
    }

    @GetMapping
    String list(@RequestParam(defaultValue = "") String q, @RequestParam(defaultValue = "") String after, Model model) {
        Set<String> sources = new HashSet<>(mappings.sources(Side.CHANNEL));
        sources.addAll(mappings.sources(Side.PROVIDER));
        model.addAttribute("q", q)
                .addAttribute(
                        "found",
                        new Page.Request(null, PAGE)
                                .page(table.search(q.strip(), sources, after, PAGE + 1), Mapping::sku));
        return "catalogue";
    }

    @GetMapping("/stock")
    String stock(
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(defaultValue = "") String after,
            Model model) {
        String chosen = provider.isEmpty()
                ? providers.byName().keySet().stream().findFirst().orElse("")
                : provider;
        List<StockTable.Held> levels = stock.after(chosen, after, PAGE);
        model.addAttribute("providers", providers.byName().keySet())
                .addAttribute("provider", chosen)
                .addAttribute("levels", levels)
                .addAttribute(
                        "next",
                        levels.size() < PAGE
                                ? null
                                : levels.get(levels.size() - 1).sku());
        return "stock";
    }

    /** A SKU with no mapping gets an empty form. */
    @GetMapping("/mapping")
    String show(@RequestParam(defaultValue = "") String sku, Model model) {
        Optional<Mapping> mapping = table.find(sku);
        model.addAttribute("sku", sku)
                .addAttribute("mapping", mapping.orElse(null))
                .addAttribute("sources", sources(mapping))
                .addAttribute("history", table.history(sku, 10))
                .addAttribute("levels", availability.levels(sku))
                .addAttribute("free", availability.of(sku).orElse(null))
                .addAttribute(
                        "components",
                        mapping.stream()
                                .flatMap(found -> found.components().entrySet().stream())
                                .map(part -> part.getValue() + " x " + part.getKey())
                                .collect(joining("\n")));
        return "mapping";
    }

    private List<Source> sources(Optional<Mapping> mapping) {
        return Arrays.stream(Side.values())
                .flatMap(side -> mappings.sources(side).stream().flatMap(name -> {
                    Map<String, String> known = mapping.map(
                                    found -> found.links(side).get(name))
                            .map(link -> link.primary())
                            .filter(primary -> !primary.isEmpty())
                            .orElse(Map.of("sku", ""));
                    return known.entrySet().stream()
                            .map(identifier -> new Source(side, name, identifier.getKey(), identifier.getValue()));
                }))
                .toList();
    }

    /** The form carries the version that it showed, so it cannot undo a change made meanwhile. */
    @PostMapping("/mapping")
    String save(
            @RequestParam String sku,
            @RequestParam int version,
            @RequestParam(defaultValue = "") String components,
            Principal user,
            HttpServletRequest request) {
        ObjectNode body = Json.MAPPER.createObjectNode().put("version", version);
        for (Source source : sources(table.find(sku))) {
            String value = requireNonNullElse(
                            request.getParameter(source.side.word() + "/" + source.name + "/" + source.type),
                            source.value)
                    .strip();
            body.withObjectProperty(source.side.plural())
                    .withObjectProperty(source.name)
                    .put(source.type, value.isEmpty() ? null : value);
        }
        ArrayNode parts = body.putArray("components");
        components.lines().filter(line -> !line.isBlank()).forEach(line -> {
            Matcher part = Pattern.compile("\\s*(\\d{1,9})\\s*[x×]\\s+(.+)").matcher(line);
            parts.addObject()
                    .put("canonical_sku", part.matches() ? part.group(2) : line)
                    .put("quantity", part.matches() ? Integer.parseInt(part.group(1)) : 1);
        });
        Mapping saved = mappings.put(sku, body, user.getName());
        actions.record(null, "Mapping " + saved.sku() + " saved", user.getName());
        Frame.done(request, "Saved as version " + saved.audit().version() + ".");
        return "redirect:/console/catalogue/mapping?sku=" + Call.encode(saved.sku());
    }

    @PostMapping("/mapping/archive")
    String archive(@RequestParam String sku, @RequestParam int version, Principal user, HttpServletRequest request) {
        actions.record(
                null,
                "Mapping " + mappings.archive(sku, version, user.getName()).sku() + " archived",
                user.getName());
        return Frame.done(request, "Archived.");
    }
}
