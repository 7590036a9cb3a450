# WooCommerce. storefronts.camel.yaml calls these.

- routeTemplate:
    id: woocommerce-api
    description: Makes a call with the store's keys, and finds the answer among whatever else PHP has printed
    parameters: [{name: lane}, {name: login}, {name: replies}]
    route:
      from:
        uri: direct:{{lane}}.api
        steps:
          - setVariable: {name: wooCall, simple: "${body}"}
          - bean: {ref: "{{login}}", method: addKeys}
          - to: direct:{{lane}}.call
          - bean: {ref: "{{replies}}", method: read}

- routeTemplate:
    id: woocommerce-pages
    description: Makes a call, and if the answer is a full page of a list, adds the other pages
    parameters: [{name: lane}]
    route:
      from:
        uri: direct:{{lane}}.pages
        steps:
          - setVariable:
              name: pages
              method: {beanType: dev.waybill.store.woocommerce.WooPages, method: of}
          - loop:
              doWhile: true
              simple: ${variable.pages.hasMore}
              steps:
                - setBody: {simple: "${variable.pages.next}"}
                - to: direct:{{lane}}.api
                - script: {simple: "${variable.pages.add(${body})}"}
          - setBody: {simple: "${variable.pages.reply}"}

- routeTemplate:
    id: woocommerce-read
    description: Reads an order with its products, refunds and fulfillments, and completes it if that is due
    parameters: [{name: lane}, {name: orders}, {name: completion}]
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
                - to: direct:{{lane}}.pages
                - script: {simple: "${variable.order.add(${variable.call}, ${body})}"}
          - setVariable:
              name: verdict
              method: {ref: "{{completion}}", method: judge}
          - filter:
              simple: ${variable.verdict.completes}
              steps:
                - bean: {ref: "{{completion}}", method: complete}
                - to: direct:{{lane}}.api
          - bean: {ref: "{{completion}}", method: conclude}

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
          - to: direct:{{lane}}.pages
          - bean: {ref: "{{tracking}}", method: listed}

- routeTemplate:
    id: woocommerce-tell
    description: Takes back a voided parcel, leaves a note unless it is there already, and completes an order that has shipped
    parameters: [{name: lane}, {name: tracking}, {name: completion}]
    route:
      from:
        uri: direct:{{lane}}.tell
        steps:
          - filter:
              simple: ${variable.bulletin.hasVoidedParcel}
              steps:
                - to: direct:{{lane}}.ship
                - bean: {ref: "{{tracking}}", method: readOrder}
                - to: direct:{{lane}}.api
                - bean: {ref: "{{completion}}", method: reopening}
                - to: direct:{{lane}}.each
          - filter:
              simple: ${variable.bulletin.hasNote}
              steps:
                - bean: {ref: "{{tracking}}", method: listNotes}
                - to: direct:{{lane}}.pages
                - bean: {ref: "{{tracking}}", method: missingNote}
                - to: direct:{{lane}}.each
          - filter:
              simple: ${variable.bulletin.orderHasShipped}
              steps:
                - bean: {ref: "{{tracking}}", method: readOrder}
                - to: direct:{{lane}}.api
                - filter:
                    method: {ref: "{{completion}}", method: isOpen}
                    steps:
                      - bean: {ref: "{{completion}}", method: markDue}
                      - to: direct:{{lane}}.read
                      - bean: {ref: "{{completion}}", method: takeInChanges}

- routeTemplate:
    id: woocommerce-stock
    description: Finds the product by its SKU, and sets its stock to what the store's open orders leave for sale
    parameters: [{name: lane}, {name: admin}, {name: stock}]
    route:
      from:
        uri: direct:{{lane}}.stock
        steps:
          - setBody: {simple: "${variable.update}"}
          - bean: {ref: "{{admin}}", method: findProduct}
          - to: direct:{{lane}}.pages
          - split:
              method: {ref: "{{stock}}", method: products}
              stopOnException: true
              steps:
                - setVariable: {name: product, simple: "${body}"}
                - bean: {ref: "{{stock}}", method: listOpenOrders}
                - to: direct:{{lane}}.pages
                - split:
                    method: {ref: "{{stock}}", method: change}
                    stopOnException: true
                    steps:
                      - setVariable: {name: change, simple: "${body}"}
                      - to: direct:{{lane}}.api
                      - bean: {ref: "{{stock}}", method: confirm}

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
          - to: direct:{{lane}}.pages
          - bean: {ref: "{{admin}}", method: mendWebhooks}
          - to: direct:{{lane}}.each
