# WooCommerce. storefronts.camel.yaml calls these.

- routeTemplate:
    id: woocommerce-api
    description: Makes a call with the store's keys
    parameters: [{name: lane}, {name: login}]
    route:
      from:
        uri: direct:{{lane}}.api
        steps:
          - bean: {ref: "{{login}}", method: addKeys}
          - to: direct:{{lane}}.call

- routeTemplate:
    id: woocommerce-read
    description: Reads an order, then its products, refunds and fulfillments
    parameters: [{name: lane}, {name: orders}]
    route:
      from:
        uri: direct:{{lane}}.read
        steps:
          - bean: {ref: "{{orders}}", method: get}
          - to: direct:{{lane}}.api
          - setVariable:
              name: order
              method: {ref: "{{orders}}", method: open}
          - split:
              simple: ${variable.order.extras}
              stopOnException: true
              steps:
                - setVariable: {name: call, simple: "${body}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.order.add(${variable.call}, ${body})}"}
          - setBody: {simple: "${variable.order.snapshot}"}

- routeTemplate:
    id: woocommerce-list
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
    id: woocommerce-shipments
    description: Lists the order's notes, fulfillments or tracking items, whichever hold its parcels
    parameters: [{name: lane}, {name: tracking}]
    route:
      from:
        uri: direct:{{lane}}.shipments
        steps:
          - bean: {ref: "{{tracking}}", method: list}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{tracking}}", method: listed}

- routeTemplate:
    id: woocommerce-tell
    description: Leaves a note unless it is there already, and completes an order that has shipped
    parameters: [{name: lane}, {name: tracking}]
    route:
      from:
        uri: direct:{{lane}}.tell
        steps:
          - filter:
              simple: ${variable.bulletin.hasNote}
              steps:
                - bean: {ref: "{{tracking}}", method: listNotes}
                - to: direct:{{lane}}.api
                - bean: {ref: "{{tracking}}", method: missingNote}
                - to: direct:{{lane}}.each
          - filter:
              simple: ${variable.bulletin.orderHasShipped}
              steps:
                - bean: {ref: "{{tracking}}", method: readOrder}
                - to: direct:{{lane}}.api
                - bean: {ref: "{{tracking}}", method: completion}
                - to: direct:{{lane}}.each

- routeTemplate:
    id: woocommerce-stock
    description: Finds the product by its SKU and sets its stock
    parameters: [{name: lane}, {name: admin}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - setBody: {simple: "${variable.update}"}
          - bean: {ref: "{{admin}}", method: findProduct}
          - to: direct:{{lane}}.api
          - bean: {ref: "{{admin}}", method: setStock}
          - to: direct:{{lane}}.each

- routeTemplate:
    id: woocommerce-connect
    description: Registers the webhooks, or activates those that have been disabled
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
