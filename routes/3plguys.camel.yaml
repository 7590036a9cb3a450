# 3PLGuys' pick and pack. "requests" builds each call, "replies" reads what comes back.

- routeTemplate:
    id: 3plguys-submit
    description: Creates and submits the shipment in one call, which is safe to repeat because it reports a duplicate
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      routeConfigurationId: outbox
      from:
        uri: direct:{{lane}}.submit
        steps:
          - filter:
              simple: ${variable.submission.wanted} == false
              steps:
                - to: direct:{{lane}}.adopt
          - bean: {ref: "{{requests}}", method: createOrder}
          - bean: {ref: submissions, method: handOver}
          - to: direct:{{lane}}.call
          - choice:
              when:
                - method: {ref: "{{replies}}", method: namesShipment}
                  steps:
                    - bean: {ref: "{{replies}}", method: created}
                    - bean: {ref: submissions, method: accepted}
              otherwise:
                steps:
                  - bean: {ref: "{{replies}}", method: requireDuplicate}
                  - to: direct:{{lane}}.adopt

- routeTemplate:
    id: 3plguys-adopt
    description: Looks through the shipments for the reference in their notes; it never returns
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      routeConfigurationId: outbox
      from:
        uri: direct:{{lane}}.adopt
        steps:
          - setVariable: {name: skip, constant: 0}
          - loop:
              doWhile: true
              constant: true
              steps:
                - bean: {ref: "{{requests}}", method: "listShipments(${variable.skip})"}
                - to: direct:{{lane}}.call
                - filter:
                    method: {ref: "{{replies}}", method: listsSubmission}
                    steps:
                      - bean: {ref: "{{replies}}", method: adopted}
                      - bean: {ref: submissions, method: accepted}
                      - stop: {}
                - setVariable:
                    name: skip
                    method: {ref: "{{replies}}", method: nextSkip}

- routeTemplate:
    id: 3plguys-cancel
    description: Asks for a pending shipment to be cancelled, and waits for the warehouse's answer
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.cancel
        steps:
          - bean: {ref: "{{requests}}", method: readCancelled}
          - to: direct:{{lane}}.call
          - filter:
              method: {ref: "{{replies}}", method: isPending}
              steps:
                - bean: {ref: "{{requests}}", method: askToCancel}
                - to: direct:{{lane}}.call
                - bean: {ref: "{{requests}}", method: readCancelled}
                - to: direct:{{lane}}.call
          - bean: {ref: "{{replies}}", method: cancelled}

- routeTemplate:
    id: 3plguys-poll
    description: Reads one open shipment
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.poll
        steps:
          - bean: {ref: "{{requests}}", method: readPolled}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{replies}}", method: report}
          - to: direct:record-status

- routeTemplate:
    id: 3plguys-look-up
    description: Reads one shipment by its id; there is no search for one that was never acknowledged
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.look-up
        steps:
          - filter:
              simple: ${variable.lookUp.providerReference} != null
              steps:
                - bean: {ref: "{{requests}}", method: readLookedUp}
                - to: direct:{{lane}}.call
                - filter:
                    method: {ref: "{{replies}}", method: showsShipment}
                    steps:
                      - bean: {ref: "{{replies}}", method: lookedUp}
                      - to: direct:record-status

- routeTemplate:
    id: 3plguys-stock
    description: Reads one page of stock
    parameters: [{name: lane}, {name: requests}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - setVariable:
              name: skip
              method: {ref: "{{requests}}", method: skipOf}
          - bean: {ref: "{{requests}}", method: "listStock(${variable.skip})"}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{replies}}", method: stock}
