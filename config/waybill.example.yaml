# Copy this file, try it with `waybill check --config FILE`, then run `waybill serve --config FILE`.
# docs/configuration.md lists every key. ${NAME} is read from the environment.
server: {address: 127.0.0.1, port: 8080}

waybill:
  data-dir: ./data
  # For several nodes, in place of SQLite:
  # database: {url: "jdbc:postgresql://db/waybill", username: waybill, password: "${DB_PASSWORD}"}
  # Your own Camel YAML. A route with a built-in id replaces that route.
  # routes-dir: ./my-routes

  api-keys:                                  # read < write < admin
    - {name: shop, key: "${SHOP_KEY}", scope: write}
    - {name: staff, key: "${STAFF_KEY}", scope: admin}

  retry: {delays: [5m, 15m, 30m, 60m, 120m]} # the first attempt, then one retry after each delay

  stores:
    shop:
      type: webhook
      url: https://shop.example/waybill
      secret: ${STORE_SECRET}                # echo whsec_$(openssl rand -base64 24)

    # woo: {type: woocommerce, base-url: "https://woo.example", consumer-key: "${WOO_KEY}",
    #       consumer-secret: "${WOO_SECRET}", since: "2026-12-01T00:00:00Z"}

  # carriers:
  #   fedex: {type: fedex, client-id: "${FEDEX_ID}", client-secret: "${FEDEX_SECRET}"}
  #   shippo: {type: shippo, api-key: "${SHIPPO_KEY}"}

  providers:
    shipbob-us:
      type: shipbob
      token: ${SHIPBOB_TOKEN}
      webhook-secret: ${SHIPBOB_WEBHOOK_SECRET}
      shipping-methods: {standard: Ground, express: 2-Day, overnight: Overnight}
      default-shipping-method: Standard
      poll-interval: 15m
    acme:
      type: supplier-direct
      sftp:
        host: sftp.acme.example
        username: shop
        password: ${ACME_PASSWORD}           # or private-key: ./keys/acme
        host-key: ${ACME_HOST_KEY}           # SHA256:..., as ssh-keygen -l prints it
        path: /orders
      csv:
        static-columns: {Account: WB-77}
      # batch: {cron: "0 14 * * MON-FRI", time-zone: Europe/London}
      tracking: {path: /tracking}            # where the supplier leaves tracking files

  # mail: {host: smtp.example, from: waybill@shop.example, username: waybill, password: "${SMTP_PASSWORD}"}
  # subscribers:
  #   staff: {type: email, to: [ops@shop.example]}

  routing:                                   # per line; the first match wins
    - {sku: "ACME-*", provider: acme}
    - {provider: shipbob-us}
