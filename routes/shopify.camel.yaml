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
    description: Reads an order, and sees whether a parcel can now be recorded or has been cancelled there
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.read
        steps:
          - to: direct:{{lane}}.order
          - filter:
              simple: ${variable.order.isShown}
              steps:
                - setBody: {simple: "${variable.order.shipments}"}
                - bean: {ref: storeParcelReviews, method: review}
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
    description: Takes back a parcel whose label is voided, and tags an order that needs a person
    parameters: [{name: lane}, {name: orders}]
    route:
      from:
        uri: direct:{{lane}}.tell
        steps:
          - filter:
              simple: ${variable.bulletin.hasVoidedParcel}
              steps:
                - to: direct:{{lane}}.shipments
                - bean: {ref: storeBulletins, method: match}
                - setBody: {simple: "${variable.bulletin.withdrawals}"}
                - to: direct:{{lane}}.each
          - filter:
              simple: ${variable.bulletin.hasNote}
              steps:
                - bean: {ref: "{{orders}}", method: tag}
                - to: direct:{{lane}}.api

- routeTemplate:
    id: shopify-stock
    description: Reads every level of the items with the SKU, and sets what is for sale after what Shopify has promised
    parameters: [{name: lane}, {name: admin}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - setVariable:
              name: stock
              method: {ref: "{{admin}}", method: openStock}
          - loop:
              doWhile: true
              simple: ${variable.stock.hasMore}
              steps:
                - setBody: {simple: "${variable.stock.next}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.stock.add(${body})}"}
          - setBody: {simple: "${variable.stock.changes}"}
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
          - setVariable:
              name: webhooks
              method: {ref: "{{admin}}", method: openWebhooks}
          - loop:
              doWhile: true
              simple: ${variable.webhooks.hasMore}
              steps:
                - setBody: {simple: "${variable.webhooks.next}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.webhooks.add(${body})}"}
          - setBody: {simple: "${variable.webhooks.changes}"}
          - to: direct:{{lane}}.each
