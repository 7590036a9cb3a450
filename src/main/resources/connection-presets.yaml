# What `preset:` fills in. Each is written as a connection is, and a connection's own keys come first.
waybill:
  connections:
    shipbob:
      base-url: https://auth.shipbob.com
      grant: authorization-code
      token-path: /connect/token
      authorize-url: /connect/authorize
      form-post: true
      scopes: [channels_read, orders_read, orders_write, fulfillments_read, products_read, products_write, inventory_read, tracking_read, offline_access]
      refresh-life: 30d
      quirks: refresh-with-redirect-uri
    inpost:
      base-url: https://api.inpost-group.com
      token-path: /oauth2/token
      scopes: [openid, "api:tracking:read"]
    inpost-stage:
      base-url: https://stage-api.inpost-group.com
      token-path: /oauth2/token
      authorize-url: https://stage-account.inpost-group.com/oauth2/authorize
      scopes: [openid, "api:tracking:read"]
    inpost-earlier:
      base-url: https://api.inpost-group.com
      token-path: /auth/token
      scopes: [openid, "api:tracking:read"]
    inpost-earlier-sandbox:
      base-url: https://sandbox-api.inpost-group.com
      token-path: /auth/token
      authorize-url: https://sandbox-login.inpost-group.com/realms/external/protocol/openid-connect/auth
      scopes: [openid, "api:tracking:read"]
    3plguys:
      base-url: https://api.3plguys.com
      grant: authorization-code
      token-path: /oauth/token
      authorize-url: /oauth/authorize
      scopes: [shipments, inventory]
    brutlers:
      base-url: https://brutlers.com
      grant: authorization-code
      token-path: /api/oauth/token
      revoke-path: /api/oauth/revoke
      authorize-url: /api/oauth/authorize
      scopes: ["orders:read"]
      refresh-life: 30d
      api-key-header: X-Api-Key
    # Each SALUS environment has a host of its own, so base-url has no default.
    salus:
      token-path: /token
      authorize-url: /authorize
      encoding: json
      scopes: ["sls:idn"]
      quirks: [exchange-with-scope, refresh-with-basic]
    fedex:
      base-url: https://apis.fedex.com
      token-path: /oauth/token
    fedex-child:
      base-url: https://apis.fedex.com
      token-path: /oauth/token
      grant-type: csp_credentials
      token-fields: {child_Key: child-key, child_secret: child-secret}
    ups:
      base-url: https://onlinetools.ups.com
      token-path: /security/v1/oauth/token
      refresh-path: /security/v1/oauth/refresh
      authorize-url: /security/v1/oauth/authorize
      client-auth: basic
      quirks: exchange-without-secret
    shopify:
      token-path: /admin/oauth/access_token
      encoding: json
      token-header: X-Shopify-Access-Token
      api-key-header: X-Shopify-Access-Token
    merchello:
      token-path: /umbraco/management/api/v1/security/back-office/token
