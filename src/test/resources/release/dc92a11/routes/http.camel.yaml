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

- routeTemplate:
    id: paced
    description: Makes a call within the account's rate limit
    parameters: [{name: lane}, {name: rateLimit}]
    route:
      from:
        uri: direct:{{lane}}.paced
        steps:
          - bean: {ref: "{{rateLimit}}", method: takeSlot}
          - doTry:
              steps:
                - to: direct:{{lane}}.http
              doFinally:
                steps:
                  - bean: {ref: "{{rateLimit}}", method: endCall}

- routeTemplate:
    id: call
    description: Makes a call with the connection's token; after a 401, once more with a new one
    parameters: [{name: lane}, {name: authorizer}]
    route:
      from:
        uri: direct:{{lane}}.call
        steps:
          - bean: {ref: "{{authorizer}}", method: authorize}
          - to: direct:{{lane}}.paced
          - filter:
              simple: ${body.status} == 401
              steps:
                - bean: {ref: "{{authorizer}}", method: authorizeAgain}
                - to: direct:{{lane}}.paced
