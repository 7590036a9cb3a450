# The one way that HTTP leaves Waybill. Each partner has its own copy, with its own connections.

- routeTemplate:
    id: http
    description: Makes a call; a reply that is not a success is thrown as its kind of failure
    parameters: [{name: lane}, {name: link}, {name: httpClient}]
    route:
      from:
        uri: direct:{{lane}}.http
        steps:
          # Replaces every header, and gives the URL as one, so that no data is ever part of an endpoint URI.
          - bean: {ref: "{{link}}", method: address}
          - filter:
              method: {ref: "{{link}}", method: needsMarshalling}
              steps:
                - marshal: {custom: waybillJson}
          - doTry:
              steps:
                - to:
                    uri: http://partner.invalid
                    parameters:
                      httpClient: "#{{httpClient}}"
                      throwExceptionOnFailure: false
                      copyHeaders: false
              doCatch:
                - exception: [java.io.IOException]
                  steps:
                    - bean: {ref: "{{link}}", method: unanswered}
          - bean: {ref: "{{link}}", method: read}
