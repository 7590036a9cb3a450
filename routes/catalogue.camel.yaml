# Products out to providers, stock in from them and on to stores, and notices of changed mappings.

- routeTemplate:
    id: product-schedule
    description: Starts a product push at the provider's interval
    parameters: [{name: partner}, {name: productMillis}]
    route:
      from:
        uri: quartz:products/{{partner}}
        parameters: {trigger.repeatInterval: "{{productMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: productPushes, method: request}

- routeTemplate:
    id: push-products
    description: Gives the provider the next product that has changed, and queues the step after
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/products
        parameters: {yields: true}
        steps:
          - setVariable:
              name: step
              method: {ref: productPushes, method: next}
          - filter:
              simple: ${variable.step.listing} != null
              steps:
                - setVariable: {name: listing, simple: "${variable.step.listing}"}
                - to: direct:{{lane}}.product
          - bean: {ref: productPushes, method: finish}

- routeTemplate:
    id: stock-schedule
    description: Starts a stock pull at the provider's interval
    parameters: [{name: partner}, {name: stockMillis}]
    route:
      from:
        uri: quartz:stock/{{partner}}
        parameters: {trigger.repeatInterval: "{{stockMillis}}", trigger.repeatCount: -1}
        steps:
          - setBody: {constant: "{{partner}}"}
          - bean: {ref: stockPulls, method: request}

- routeTemplate:
    id: pull-stock
    description: Records one page of the provider's stock, and queues the next
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/stock
        parameters: {yields: true}
        steps:
          - bean: {ref: stockPulls, method: cursor}
          - to: direct:{{lane}}.stock
          - bean: {ref: stockPulls, method: recordPage}

- route:
    id: recount-stock
    description: Works out what is free to sell after a change, and queues what each store has not been told
    routeConfigurationId: outbox
    from:
      uri: outbox:catalogue/stock
      steps:
        - bean: {ref: stockPublisher, method: affected}
        - bean: {ref: stockPublisher, method: publish}

- routeTemplate:
    id: publish-stock
    description: Tells a store one SKU's stock
    parameters: [{name: lane}, {name: partner}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:stock.{{partner}}/publish
        steps:
          - setVariable:
              name: update
              method: {beanType: dev.waybill.store.StockUpdate, method: in}
          - to: direct:{{lane}}.stock

- route:
    id: notify-mapping-subscriber
    description: Posts a signed notice to a URL that an API caller subscribed
    routeConfigurationId: outbox
    from:
      uri: outbox:mapping-webhooks/notify?workers=4
      steps:
        - bean: {ref: mappingSubscriptions, method: sign}
        - filter:
            simple: ${body.size} > 0
            steps:
              - setBody: {simple: "${body[0]}"}
              - to: direct:mapping-webhooks.http
              - bean: {ref: mappingSubscriptions, method: requireSuccess}
