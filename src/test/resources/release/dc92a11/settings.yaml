# Laid over rig.yaml, both when the data is written and when it is read.
waybill:
  routes-dir: HOOKS_DIR
  encryption-key: cmVsZWFzZS1maXh0dXJlLWtleS0zMi1ieXRlcy0tLS0=
  # Long enough that failed work stays as it is until the clock is moved.
  retry: {delays: [1h, 1h, 1h]}
  stores:
    woo: {type: woocommerce, base-url: WOO_URL, consumer-key: ck_1, consumer-secret: cs_1, tracking: fulfillments,
          webhook-secret: c2hvcHNlY3JldA, since: "2026-01-01", poll-interval: 1000h, stock: false}
    shopify: {type: shopify, base-url: SHOPIFY_URL, client-id: c, client-secret: c2hvcHNlY3JldA,
              webhook-secret: c2hvcHNlY3JldA, since: "2026-01-01", poll-interval: 1000h, stock: false}
  providers:
    paused: {type: shipbob, base-url: "${SHIPBOB_URL}", token: "${SHIPBOB_TOKEN}", requests-per-minute: 100000,
             list-lag: 300ms, poll-interval: 1000h}
    daily:
      type: supplier-direct
      batch: {cron: "0 14 * * *", time-zone: UTC}
      sftp: {host: 127.0.0.1, port: "${ACME_PORT}", username: shop, password: "${ACME_PASSWORD}", host-key: "${ACME_HOST_KEY}"}
    on-release:
      type: supplier-direct
      trigger: explicit-release
      sftp: {host: 127.0.0.1, port: "${ACME_PORT}", username: shop, password: "${ACME_PASSWORD}", host-key: "${ACME_HOST_KEY}"}
  # Nothing takes ODD until it has a mapping.
  routing:
    - {canonical-sku: "ACME-*", provider: acme}
    - {canonical-sku: RUG, provider: daily}
    - {canonical-sku: SOFA, provider: on-release}
    - {canonical-sku: VASE, provider: paused}
    - {canonical-sku: MUG, provider: shipbob}
    - {canonical-sku: TEA, provider: shipbob}
    - {mapped: true, provider: shipbob}
