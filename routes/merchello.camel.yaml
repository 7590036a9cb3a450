# Merchello. storefronts.camel.yaml calls these.

- routeTemplate:
    id: merchello-api
    description: Makes a call as the API user
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.api
        steps:
          - to: direct:{{lane}}.call

- routeTemplate:
    id: merchello-read
    description: Reads an invoice, then its progress, its products and, after a refund, its payments
    parameters: [{name: lane}, {name: invoices}]
    route:
      from:
        uri: direct:{{lane}}.read
        steps:
          - bean: {ref: "{{invoices}}", method: get}
          - to: direct:{{lane}}.api
          - setVariable:
              name: order
              method: {ref: "{{invoices}}", method: open}
          - split:
              simple: ${variable.order.extras}
              stopOnException: true
              steps:
                - setVariable: {name: call, simple: "${body}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.order.add(${variable.call}, ${body})}"}
          - setBody: {simple: "${variable.order.snapshot}"}

- routeTemplate:
    id: merchello-list
    description: Lists one page of the invoices that are not fulfilled
    parameters: [{name: lane}, {name: invoices}]
    route:
      from:
        uri: direct:{{lane}}.list
        steps:
          - bean: {ref: "{{invoices}}", method: list}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{invoices}}", method: changes}

- routeTemplate:
    id: merchello-shipments
    description: Reads the invoice's fulfillment summary
    parameters: [{name: lane}, {name: invoices}]
    route:
      from:
        uri: direct:{{lane}}.shipments
        steps:
          - bean: {ref: "{{invoices}}", method: summary}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{invoices}}", method: shipments}

- routeTemplate:
    id: merchello-tell
    description: Leaves a note unless it is there already
    parameters: [{name: lane}, {name: invoices}]
    route:
      from:
        uri: direct:{{lane}}.tell
        steps:
          - filter:
              simple: ${variable.bulletin.hasNote}
              steps:
                - bean: {ref: "{{invoices}}", method: notes}
                - to: direct:{{lane}}.api
                - bean: {ref: "{{invoices}}", method: missingNote}
                - to: direct:{{lane}}.each

- routeTemplate:
    id: merchello-stock
    description: Finds the variant by its SKU, counts what open invoices hold of it, and sets its stock
    parameters: [{name: lane}, {name: admin}, {name: reservations}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - bean: {ref: "{{admin}}", method: findProduct}
          - to: direct:{{lane}}.api
          - split:
              method: {ref: "{{admin}}", method: readVariant}
              stopOnException: true
              steps:
                - setVariable: {name: call, simple: "${body}"}
                # The variant is read first. An invoice that comes after it is then counted twice, rather than not at all.
                - to: direct:{{lane}}.api
                - setVariable: {name: variant, simple: "${body}"}
                - setVariable:
                    name: reservations
                    method: {ref: "{{reservations}}", method: startCount}
                - loop:
                    doWhile: true
                    simple: ${variable.reservations.needsMore}
                    steps:
                      - setBody: {simple: "${variable.reservations.nextCall}"}
                      - to: direct:{{lane}}.api
                      - script: {simple: "${variable.reservations.add(${body})}"}
                - setBody: {simple: "${variable.variant}"}
                - bean: {ref: "{{admin}}", method: setStock}
                - to: direct:{{lane}}.each

- routeTemplate:
    id: merchello-connect
    description: Registers each missing webhook and reports its secret
    parameters: [{name: lane}, {name: admin}]
    route:
      from:
        uri: direct:{{lane}}.connect
        steps:
          - setVariable: {name: registration, simple: "${body}"}
          - bean: {ref: "{{admin}}", method: listWebhooks}
          - to: direct:{{lane}}.api
          - split:
              method: {ref: "{{admin}}", method: missingWebhooks}
              stopOnException: true
              steps:
                - to: direct:{{lane}}.api
                - bean: {ref: "{{admin}}", method: revealSecret}
                - to: direct:{{lane}}.api
                - bean: {ref: "{{admin}}", method: reportSecret}

- routeTemplate:
    id: merchello-preview-refund
    description: Asks what a refund would do
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.preview-refund
        steps:
          - setVariable: {name: refund, simple: "${body}"}
          - bean: {ref: merchelloRefunds, method: listPayments}
          - to: direct:{{lane}}.api
          - bean: {ref: merchelloRefunds, method: preview}
          - to: direct:{{lane}}.api

- routeTemplate:
    id: merchello-refund
    description: Asks for a refund, unless the invoice's payments show that it has been made
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/refund
        steps:
          - setVariable:
              name: refund
              method: {ref: merchelloRefunds, method: open}
          - bean: {ref: merchelloRefunds, method: listPayments}
          - to: direct:{{lane}}.api
          - filter:
              method: {ref: merchelloRefunds, method: isMissing}
              steps:
                - bean: {ref: merchelloRefunds, method: request}
                - to: direct:{{lane}}.api
          - bean: {ref: merchelloRefunds, method: done}
