package dev.waybill.catalog;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.catalog.product.Products;
import dev.waybill.catalog.product.Variant;
import dev.waybill.testing.Rig;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ProductFilesTest {
    @AutoClose
    static final Rig rig = new Rig().start();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Weight                               | 1.5          | weightKg      | 1.5
            Weight                               | 500 g        | weightKg      | 0.5
            Weight (kg)                          | 2lbs         | weightKg      | 0.907185
            Weight;Weight Unit                   | 16;oz        | weightKg      | 0.453592
            Weight;UOM                           | 250;Grams    | weightKg      | 0.25
            Weight;UOM                           | 2;each       | weightKg      | 2
            Item Weight;Item Weight Unit         | 1;POUNDS     | weightKg      | 0.453592
            Weight in ounces                     | 16           | weightKg      | 0.453592
            Variant Grams;Variant Weight Unit    | 500;lb       | weightKg      | 0.5
            Weight lb;Weight oz                  | 1;4          | weightKg      | 0.56699
            Weight kg;Weight lb                  | 1;2.2        | weightKg      | 0.997903
            Length (mm)                          | 120          | lengthCm      | 12
            Length (")                           | 10           | lengthCm      | 25.4
            Height                               | 10"          | heightCm      | 25.4
            Length;Width;Height;Unit             | 1;2;3;in     | lengthCm      | 2.54
            Width;Dimension Unit                 | 0,5;m        | widthCm       | 50
            Cost                                 | $3.20        | cost          | 3.2
            Cost                                 | 1.203,20 €   | cost          | 1203.2
            Cost (GBP)                           | 3.20         | cost          | 3.2
            Origin                               | Portugal     | originCountry | PT
            Origin                               | deu          | originCountry | DE
            Origin                               | U.S.A.       | originCountry | US
            Origin                               | UK           | originCountry | GB
            Origin                               | Viet Nam     | originCountry | VN
            Origin                               | Österreich   | originCountry | AT
            Requires Shipping                    | FALSE        | digital       | true
            """)
    void aValueIsReadInItsUnit(String headers, String cells, String field, String stored) {
        String sku = UUID.randomUUID().toString();
        JsonNode report = upload("SKU;" + headers + "\n" + sku + ";" + cells);

        assertThat(errors(report)).isEmpty();
        assertThat(rig.api
                        .get("/products/" + sku)
                        .json()
                        .at("/variants/0/" + field)
                        .asString())
                .matches(stored + "(\\.0)?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Weight                    | 2 stone  | no known unit of weight
            Weight                    | 2 cm     | no known unit of weight
            Weight;Weight Unit        | 2;st     | Weight Unit 'st' has no known unit
            Weight;Weight Unit        | 2;       | has no unit in Weight Unit
            Weight;Weight Unit        | 2 kg;lb  | is not in the unit that Weight Unit gives
            Weight (kg);Weight Unit   | 2;lb     | is not in the unit that Weight Unit gives
            Weight kg;Weight g        | 2;300    | differs from the row's other weight
            Cost                      | 80p      | is not an amount of money
            Cost                      | 80¢      | is not an amount of money
            Origin                    | Korea    | is not a known country
            Origin                    | N/A      | is not a known country
            Digital;Requires Shipping | yes;yes  | contradicts
            """)
    void whatIsNotUnderstoodIsRefused(String headers, String cells, String cause) {
        assertThat(errors(upload("SKU;" + headers + "\nREFUSED;" + cells)))
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(rig.api.get("/products/REFUSED").status()).isEqualTo(404);
    }

    @Test
    void aBareNumberAmongOuncesIsNotKilograms() {
        assertThat(errors(upload("SKU,Weight\nB1,12\nB2,16 oz")))
                .singleElement()
                .asString()
                .startsWith("2: Weight '12' has no unit, and other rows are in oz");
    }

    @Test
    void aRowOfUnitsUnderTheHeaderHoldsForItsColumns() {
        assertThat(errors(upload("SKU,Weight\n,(g)\nU1,450"))).containsExactly("2: SKU is empty");
        assertThat(variant("U1").weightKg()).isEqualByComparingTo("0.45");
    }

    @Test
    void theReportSaysWhatBecameOfEachColumn() {
        JsonNode report = rig.api
                .post(
                        "/products/import?dry_run=true",
                        "Item Code,Weight (st),Cost,Type\nR1,2,$3,simple mug\nR2,2,€3,cup")
                .json();
        JsonNode mappings = rig.api
                .post("/mappings/import?dry_run=true", "Master SKU,scope,source,type,value,Note\nR1,product,,upc,1,x")
                .json();

        assertThat(columns(report)).isEqualTo("Item Code=sku Weight (st)=property Cost=Cost Type=property");
        assertThat(report.path("warnings").findValuesAsString("message"))
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("Weight (st) is not read as the weight"),
                        warning -> assertThat(warning).startsWith("Costs are in $ and €"));
        assertThat(columns(mappings)).startsWith("Master SKU=canonical_sku ").endsWith(" Note=ignored");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            old | Handle,Title,Vendor,Option1 Value,Option2 Value,Variant SKU,Variant Grams,Variant Weight Unit,Variant Requires Shipping,Variant Barcode,Image Src
            new | URL handle,Title,Vendor,Option1 value,Option2 value,SKU,Weight value (grams),Weight unit for display,Requires shipping,Barcode,Product image URL
            """)
    void shopifysExport(String age, String header) {
        String file = header + "\n" + """
                @tee,Tee,Acme,Red,S,,200,lb,true,,1.jpg
                @tee,,,Red,M,'@TEE-M,250,lb,true,'012345678905,
                @tee,,,,,,,,,,2.jpg
                @card,Gift card,Us,Default Title,,@CARD,0,kg,false,,
                """.replace("@", age);
        JsonNode report = upload(file);
        Variant tee = variant(age + "TEE-M");

        assertThat(errors(report)).singleElement().asString().matches("2: .*SKU is empty");
        assertThat(List.of(
                        tee.name(),
                        tee.weightKg().toString(),
                        tee.barcode(),
                        tee.properties().get("Vendor")))
                .containsExactly("Tee, Red / M", "0.25", "012345678905", "Acme");
        assertThat(tee.needsNoShipping()).isFalse();
        assertThat(variant(age + "CARD"))
                .extracting(Variant::name, Variant::digital)
                .containsExactly("Gift card", true);
        assertThat(upload(file).path("changed").asInt()).isZero();
    }

    @Test
    void wooCommercesExport() {
        String file = """
                ID,Type,SKU,Name,Weight (lbs),Length (in),Categories,Parent
                11,variation,W-TEE-R,Tee - Red,,,,W-TEE
                10,variable,W-TEE,Tee,.5,10,Tops,
                12,variation,W-TEE-B,Tee - Blue,1,,,id:10
                20,variable,,Book,2,,,
                21,"variation, downloadable, virtual",W-EBOOK,Book - PDF,,,,id:20
                22,"variation, downloadable",W-BOOK,Book - Paper,,,,id:20
                30,"simple, virtual",W-CALL,Call,,,,
                40,grouped,,Set,,,,
                """;
        JsonNode dry = rig.api.post("/products/import?dry_run=true", file).json();
        JsonNode report = upload(file);

        assertThat(errors(report)).isEmpty();
        assertThat(List.of(dry.path("changed").asInt(), report.path("changed").asInt()))
                .containsOnly(3);
        assertThat(rig.api.get("/products/W-TEE").json().findValuesAsString("name"))
                .containsExactly("Tee", "Tee - Red", "Tee - Blue");
        assertThat(List.of("W-TEE-R", "W-TEE-B", "W-EBOOK", "W-BOOK", "W-CALL"))
                .map(ProductFilesTest::variant)
                .map(each -> each.name() + " " + each.weightKg() + " " + each.lengthCm() + " " + each.digital())
                .containsExactly(
                        "Tee - Red 0.226796 25.4 false",
                        "Tee - Blue 0.453592 25.4 false",
                        "Book - PDF null null true",
                        "Book - Paper 0.907185 null false",
                        "Call null null true");
        assertThat(variant("W-TEE-R").properties()).containsEntry("Categories", "Tops");
        assertThat(upload(file).path("changed").asInt()).isZero();
    }

    @Test
    void aWooCommerceVariationDependsOnItsParent() {
        JsonNode report = upload("""
                ID,Type,SKU,Name,Weight (kg),Parent
                1,variable,V-BAD,Hat,heavy,
                2,variation,V-BAD-S,Hat - S,,V-BAD
                3,variable,V-CAP,Cap,1,
                4,variation,,Cap - S,,V-CAP
                5,variation,V-CAP-L,Cap - L,,V-CAP
                6,variation,V-SOCK-L,Sock - L,,V-SOCK
                """);

        assertThat(errors(report))
                .containsExactly(
                        "2: Weight (kg) 'heavy' is not a number",
                        "3: Its parent on line 2 cannot be read",
                        "5: SKU is empty");
        assertThat(variant("V-CAP").name()).isEqualTo("Cap");
        assertThat(rig.api.get("/products/V-SOCK").json().path("name").asString())
                .isEqualTo("Sock");
    }

    @Test
    void aFileOverALimitIsRefusedBeforeAnyOfItIsStored() {
        String bundles = IntStream.rangeClosed(0, ImportLimits.BUNDLE_COMPONENTS)
                .mapToObj(number -> "K" + number + ",component,L1,quantity,1")
                .collect(joining("\n", "canonical_sku,scope,source,id_type,value\nL1,product,,upc,1\n", ""));

        assertThat(rig.api.post("/mappings/import", bundles).text()).contains("100,000 components of bundles");
        assertThat(rig.api.get("/mappings/L1").status()).isEqualTo(404);
        assertThatThrownBy(() ->
                        ImportLimits.requireRoomForDryRun(Runtime.getRuntime().maxMemory() / 2))
                .hasMessageContaining("without a dry run");
    }

    private static JsonNode upload(String file) {
        return rig.api.post("/products/import", file).json();
    }

    private static Variant variant(String sku) {
        return rig.bean(Products.class).variant(sku).orElseThrow();
    }

    private static List<String> errors(JsonNode report) {
        assertThat(report.has("errors")).as("%s", report).isTrue();
        return report.path("errors")
                .valueStream()
                .map(error -> error.path("line") + ": " + error.path("message").asString())
                .toList();
    }

    private static String columns(JsonNode report) {
        return report.path("columns")
                .valueStream()
                .map(column -> column.path("header").asString() + "="
                        + (column.hasNonNull("takenFor")
                                ? column.path("takenFor").asString()
                                : "ignored"))
                .collect(joining(" "));
    }
}
