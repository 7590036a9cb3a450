# Shopify. storefronts.camel.yaml calls these.

- routeTemplate:
    id: shopify-api
    description: Makes a call; throttling, errors and userErrors under HTTP 200 are thrown as failures
    parameters: [{name: lane}, {name: graphQl}]
    route:
      from:
        uri: direct:{{lane}}.api
        steps:
          - to: direct:{{lane}}.call
          - bean: {ref: "{{graphQl}}", method: check}

- routeTemplate:
    id: shopify-order
    description: Reads the order with every page of its fulfillment orders and their lines
    parameters: [{name: lane}, {name: orders}]
    route:
      from:
        uri: direct:{{lane}}.order
        steps:
          - setVariable:
              name: order
              method: {ref: "{{orders}}", method: open}
          - loop:
              doWhile: true
              simple: ${variable.order.hasMore}
              steps:
                - setBody: {simple: "${variable.order.next}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.order.add(${body})}"}

- routeTemplate:
    id: shopify-read
    description: Reads an order
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.read
        steps:
          - to: direct:{{lane}}.order
          - setBody: {simple: "${variable.order.snapshot}"}

- routeTemplate:
    id: shopify-locate
    description: Finds the order behind a webhook that names only a fulfillment order
    parameters: [{name: lane}, {name: orders}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/locate
        steps:
          - bean: {ref: "{{orders}}", method: locate}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{orders}}", method: located}
          - bean: {ref: storeReads, method: located}

- routeTemplate:
    id: shopify-list
    description: Lists one page of the orders that have changed
    parameters: [{name: lane}, {name: orders}]
    route:
      from:
        uri: direct:{{lane}}.list
        steps:
          - bean: {ref: "{{orders}}", method: list}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{orders}}", method: changes}

- routeTemplate:
    id: shopify-shipments
    description: Reads the order's fulfillments, and its fulfillment orders as they are now
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.shipments
        steps:
          - to: direct:{{lane}}.order
          - setBody: {simple: "${variable.order.shipments}"}

- routeTemplate:
    id: shopify-tell
    description: Tags an order that needs a person
    parameters: [{name: lane}, {name: orders}]
    route:
      from:
        uri: direct:{{lane}}.tell
        steps:
          - filter:
              simple: ${variable.bulletin.hasNote}
              steps:
                - bean: {ref: "{{orders}}", method: tag}
                - to: direct:{{lane}}.api

- routeTemplate:
    id: shopify-stock
    description: Finds the items with the SKU and sets what is available
    parameters: [{name: lane}, {name: admin}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - bean: {ref: "{{admin}}", method: findItems}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{admin}}", method: setStock}
          - to: direct:{{lane}}.each

- routeTemplate:
    id: shopify-connect
    description: Registers each missing webhook, and the carrier service
    parameters: [{name: lane}, {name: admin}]
    route:
      from:
        uri: direct:{{lane}}.connect
        steps:
          - setVariable: {name: registration, simple: "${body}"}
          - bean: {ref: "{{admin}}", method: listWebhooks}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{admin}}", method: mendWebhooks}
          - to: direct:{{lane}}.each
