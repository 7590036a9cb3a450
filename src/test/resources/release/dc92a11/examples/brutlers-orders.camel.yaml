# Reads a vendor's latest orders from Brutlers. BRUTLERS_URL is https://brutlers.com, and the connection is
#
#   brutlers: {preset: brutlers, client-id: brut_app_..., client-secret: "${BRUTLERS_SECRET}"}
#
# or, with a key in place of OAuth, {preset: brutlers, api-key: "${BRUTLERS_KEY}"}.
- route:
    id: brutlers-orders
    from:
      uri: direct:brutlers-orders
      steps:
        - removeHeaders: {pattern: "*"}
        - to: direct:connections.brutlers.authorize
        - to: "{{BRUTLERS_URL}}/api/vendor/orders?httpMethod=GET&copyHeaders=false&followRedirects=false"
        - unmarshal: {custom: waybillJson}
