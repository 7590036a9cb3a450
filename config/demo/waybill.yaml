# The demo's configuration. The sandbox fills in the placeholders, and every wait is cut to seconds.
server: {address: 127.0.0.1, port: "${PORT}"}
logging: {level: {dev.waybill: error}}
waybill:
  data-dir: ${DATA_DIR}
  api-keys:
    - {name: staff, key: demo, scope: admin}
  users:
    - {name: demo, password-hash: "${PASSWORD_HASH}", role: admin}
  retry: {delays: [1s, 2s, 4s]}
  stores:
    shop: {type: webhook, url: "${STORE_URL}", secret: "${STORE_SECRET}"}
  providers:
    shipbob-us:
      type: shipbob
      base-url: ${SHIPBOB_URL}
      token: ${SHIPBOB_TOKEN}
      webhook-secret: ${SHIPBOB_WEBHOOK_SECRET}
      shipping-methods: {standard: Ground, express: 2-Day}
      list-lag: 5s
      poll-interval: 30s
    acme:
      type: supplier-direct
      sftp:
        host: 127.0.0.1
        port: ${ACME_PORT}
        username: shop
        password: ${ACME_PASSWORD}
        host-key: ${ACME_HOST_KEY}
        path: /orders
      tracking: {path: /tracking, settle: 500ms}
      poll-interval: 1s
  carriers:
    fedex: {type: fedex, base-url: "${FEDEX_URL}", client-id: sandbox-client, client-secret: "a+b&c%d-secret", poll-interval: 500ms}
  routing:
    - {sku: "ACME-*", provider: acme}
    - {provider: shipbob-us}
