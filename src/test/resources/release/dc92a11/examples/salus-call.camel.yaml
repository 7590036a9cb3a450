# Reads an endpoint that SALUS Guardian protects, and tries once more if the token is refused. SALUS_ENDPOINT is the
# endpoint's URL, and the connection is
#
#   salus: {preset: salus, base-url: "https://guardian.beta.salussafety.io", client-id: ..., client-secret: "${SALUS_SECRET}"}
- route:
    id: salus-call
    from:
      uri: direct:salus-call
      steps:
        - removeHeaders: {pattern: "*"}
        - to: direct:connections.salus.authorize
        - to: "{{SALUS_ENDPOINT}}?httpMethod=GET&copyHeaders=false&okStatusCodeRange=200-299,401-401"
        - filter:
            simple: ${header.CamelHttpResponseCode} == 401
            steps:
              # Seeing the 401, this step gets a new token.
              - to: direct:connections.salus.authorize
              - removeHeaders: {pattern: "*", excludePattern: Authorization}
              - to: "{{SALUS_ENDPOINT}}?httpMethod=GET&copyHeaders=false"
        - unmarshal: {custom: waybillJson}
