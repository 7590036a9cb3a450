# What tests run on, unless they overlay it. Waits are short enough to sit through.
server: {port: 0}
spring: {lifecycle: {timeout-per-shutdown-phase: 2s}}
logging: {level: {dev.waybill: error}}
waybill:
  data-dir: ${DATA_DIR}
  api-keys:
    - {name: staff, key: admin-key, scope: admin}
    - {name: shop, key: write-key, scope: write}
    - {name: viewer, key: read-key, scope: read}
  retry: {delays: [50ms, 50ms, 50ms]}
  outbox: {tick: 50ms}
  audit: {interval: 1000h}
  stores:
    shop: {type: webhook, url: "${STORE_URL}", secret: "${STORE_SECRET}"}
  providers:
    shipbob:
      type: shipbob
      base-url: ${SHIPBOB_URL}
      token: ${SHIPBOB_TOKEN}
      webhook-secret: ${SHIPBOB_WEBHOOK_SECRET}
      requests-per-minute: 100000
      list-lag: 300ms
      poll-interval: 1000h
    acme:
      type: supplier-direct
      sftp: {host: 127.0.0.1, port: "${ACME_PORT}", username: shop, password: "${ACME_PASSWORD}", host-key: "${ACME_HOST_KEY}"}
  routing:
    - {sku: "ACME-*", provider: acme}
    - {provider: shipbob}
