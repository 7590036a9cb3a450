# Made by `waybill init`. It holds keys, so keep it private. ${NAME} is read from the environment.
# It runs as it is: orders sent to the API wait in the console for staff to ship them.
server: {address: 127.0.0.1, port: 8080}

waybill:
  data-dir: ./data
  encryption-key: "NEW_KEY"
  # public-url: https://waybill.example        # for stores' webhooks and OAuth
  # database: {url: "jdbc:postgresql://db/waybill", username: waybill, password: "${DB_PASSWORD}"}

  api-keys:                                    # read < write < admin
    - {name: shop, scope: write, key: "NEW_KEY"}
    - {name: staff, scope: admin, key: "NEW_KEY"}

  users:                                       # viewer < operator < admin; see `waybill hash-password`
    - {name: admin, role: admin, password-hash: "NEW_HASH"}

  stores:
    shop:                                      # or type: shopify, woocommerce or merchello
      type: webhook
      url: http://127.0.0.1:9000/waybill       # where its events go
      secret: "whsec_NEW_KEY"

  providers:
    in-house: {type: manual}
    # shipbob: {type: shipbob, token: "${SHIPBOB_TOKEN}", webhook-secret: "${SHIPBOB_WEBHOOK_SECRET}"}
    # acme:
    #   type: supplier-direct
    #   sftp: {host: sftp.acme.example, username: shop, password: "${ACME_PASSWORD}", host-key: "SHA256:..."}

  routing:                                     # per line; the first match wins
    # - {sku: "ACME-*", provider: acme}
    - {provider: in-house}

  # carriers:
  #   fedex: {type: fedex, client-id: "${FEDEX_ID}", client-secret: "${FEDEX_SECRET}"}
