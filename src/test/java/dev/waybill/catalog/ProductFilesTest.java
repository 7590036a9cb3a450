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
import org.junit.jupiter.params.provider.ValueSource;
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
            Length (in);Width;Height             | 10;5;2       | widthCm       | 12.7
            Weight;Einheit                       | 500;g        | weightKg      | 0.5
            Weight;Colour;X                      | 16;red;oz    | weightKg      | 0.453592
            Length;Width;Masseinheit             | 10;20;mm     | lengthCm      | 1
            Length;Size                          | 70;M         | lengthCm      | 70
            Weight;Capacity;Capacity Unit        | 2;12;oz      | weightKg      | 2
            Weight;Measurement System            | 2;Metric     | weightKg      | 2
            Weight                               | 1 lb 4 oz    | weightKg      | 0.56699
            Height                               | 5' 3"        | heightCm      | 160.02
            Origin                               | CN - China   | originCountry | CN
            Origin                               | Germany (DE) | originCountry | DE
            Barcode                              | 5012345678900.0 | barcode    | 5012345678900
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
                .matches(field.equals("barcode") ? stored : stored + "(\\.0)?");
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
            Origin                    | XX       | is not a known country
            Origin                    | EU       | is not a known country
            Origin                    | CH - China | is not a known country
            Barcode                   | 12345678905.0 | may have lost zeros
            HS Code                   | 6109.1   | may have lost zeros
            Weight                    | 1 lb 20 oz | is not a number
            Length;Width              | 10 in;5  | other sizes are in inches
            Length (m);Width          | 10;5     | columns.width cm
            Weight;Measurement System | 2;Imperial | columns.Weight lb
            Weight;X;Y                | 2;oz;lb  | columns.weightUnit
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            All weights in lbs and sizes in inches | 0.907185 25.4
            Weight unit:,g,Dimensions (mm)         | 0.002 1.0
            Sizes in stock: 500 g bags             | 2.0 10.0
            Dimensions (in), weights (oz)          | 0.056699 25.4
            Foot care                              | 2.0 10.0
            Prices in pounds                       | 2.0 10.0
            Weights in lbs or oz                   | refused
            Imperial units                         | refused
            """)
    void aTitleMayGiveTheUnits(String title, String read) {
        String sku = UUID.randomUUID().toString();
        JsonNode report = upload(title + "\nseller-sku,Weight,Length\n" + sku + ",2,10");

        assertThat(
                        errors(report).isEmpty()
                                ? variant(sku).weightKg().doubleValue() + " "
                                        + variant(sku).lengthCm().doubleValue()
                                : "refused")
                .isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SKU,Cost,Currency / A,3.20,USD / B,500,JPY      | Costs are in JPY and USD
            SKU,Cost (GBP) / A,3.20 / B,$5                  | Costs are in $ and GBP
            SKU,Cost,Currency / A,$3.20,USD / B,5,usd / C,,JPY |
            SKU,Shipping Weight (lbs) / A,2                 | columns.Weight lb
            SKU,Gross Weight / A,2                          | columns.Weight kg
            SKU,Weight,Gross Weight / A,2,3                 |
            SKU,Width,Height,Depth / A,1,2,3                | columns.length cm
            SKU,country_of_manufacture / A,CN               | columns.originCountry
            SKU,Weight (lbs),Length / A,2,3                 | Length has no unit and is read in cm
            SKU,Weight,Sold by / A,2,lb                     | columns.weightUnit
            SKU,Bin / A,1 / A,2                             | one Bin on line 2 and another on line 3
            SKU,Weight,Cost / A,2 kg, / A,2000 g,3          |
            """)
    void aDoubtIsAWarning(String file, String warning) {
        JsonNode report = rig.api
                .post("/products/import?dry_run=true", file.replace(" / ", "\n"))
                .json();

        assertThat(errors(report)).isEmpty();
        assertThat(report.path("warnings").findValuesAsString("message"))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(message -> message.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Handle,Title,Body (HTML),Vendor,Product Category,Type,Tags,Published,Option1 Name,Option1 Value,Variant SKU,Variant Grams,Variant Inventory Tracker,Variant Price,Variant Compare At Price,Variant Requires Shipping,Unit Price Total Measure,Unit Price Total Measure Unit,Variant Barcode,Image Src,Google Shopping / MPN,Sleeve length type (product.metafields.shopify.sleeve-length-type),Variant Weight Unit,Variant Tax Code,Cost per item,Status\ntee,Tee,,Acme,,,,true,Size,M,PLAIN-S,200,shopify,9,,true,8,oz,,,,short,lb,,3,active",
                "ID,Type,SKU,Name,Published,Tax class,Stock,Weight (lbs),Length (in),Width (in),Height (in),Sale price,Regular price,Shipping class,Download limit,Parent,Attribute 1 name,Attribute 1 value(s),Meta: _hs_code\n1,simple,PLAIN-W,Tee,1,,5,1,2,3,4,,9,,,,Size,M,"
            })
    void aShopsExportHasNoWarning(String file) {
        JsonNode report = upload(file);

        assertThat(errors(report)).isEmpty();
        assertThat(report.path("warnings").findValuesAsString("message")).isEmpty();
    }

    @Test
    void aRowThatContradictsAnEarlierOneIsRefused() {
        assertThat(errors(upload("SKU,Weight\nTWICE,2\nTWICE,3")))
                .containsExactly(
                        "3: SKU 'TWICE' is also on line 2, where its weightKg is 2 and not 3. Keep one of the rows");
        assertThat(variant("TWICE").weightKg()).isEqualByComparingTo("2");
    }

    @Test
    void aRowThatSaysSkuIsNotTheHeader() {
        assertThat(upload("""
                        Item Type,Product ID,Product Name,Product Code/SKU,Product Weight
                        Product,771,Mug,BC-A,2
                          SKU,9,[RB]Color=Red,BC-B,
                          SKU,10,[RB]Color=Blue,BC-C,
                        Product,772,Pan,BC-D,2
                        """).toString()).contains("line 1 are: Item Type, Product ID", "columns.sku");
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
