# Laid over rig.yaml for the copied routes. It has a partner for each template that is given beans.
waybill:
  connections:
    brutlers: {preset: brutlers, base-url: "LISTENER", client-id: c, client-secret: s}
    salus: {preset: salus, base-url: "LISTENER", client-id: c, client-secret: s}
  public-url: LISTENER
  stores:
    woo: {type: woocommerce, base-url: "WOO_URL", consumer-key: ck_1, consumer-secret: cs_1, tracking: fulfillments,
          webhook-secret: s, since: "2020-01-01", poll-interval: 1000h}
    shopify: {type: shopify, base-url: "SHOPIFY_URL", client-id: c, client-secret: c2hvcHNlY3JldA,
              webhook-secret: s, since: "2020-01-01", poll-interval: 1000h}
    merchello: {type: merchello, base-url: "LISTENER", client-id: c, client-secret: s, refunds: true,
                webhook-secret: s, since: "2020-01-01", poll-interval: 1000h}
  providers:
    depot: {type: custom, url: "LISTENER/depot", idempotency-header: Idempotency-Key}
    guys: {type: 3plguys, base-url: "LISTENER", api-key: k}
  carriers:
    fedex: {type: fedex, base-url: "LISTENER", client-id: c, client-secret: s}
  subscribers:
    erp: {type: webhook, url: "LISTENER/erp", secret: "${STORE_SECRET}", events: [order.received]}
    staff: {type: email, to: ops@shop.example}
  routing:
    - {sku: CRATE, provider: depot}
    - {sku: "ACME-*", provider: acme}
    - {provider: shipbob}
