openapi: 3.0.3
info:
  title: Waybill
  version: "1"
  description: A GET needs a key with the read scope, and anything else write, unless it says admin.
servers: [{url: /api/v1}]
security: [{key: []}]
paths:
  /stores/{store}/orders/{id}:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    put:
      tags: [Orders]
      summary: The order as it is now
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        "201": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Orders]
      summary: An order with its fulfilments and timeline
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /orders:
    get:
      tags: [Orders]
      summary: Search orders, newest first
      parameters:
        - {name: status, in: query, schema: {type: string}}
        - {name: q, in: query, schema: {type: string}}
        - {name: store, in: query, schema: {type: string}}
        - {name: provider, in: query, schema: {type: string}}
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/cancel:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Cancel it for good
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Reason'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/hold:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Hold what has not been sent, and what its provider can hold
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Reason'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/release:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: End every hold
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/retry:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Retry failed work now
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/address:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    put:
      tags: [Orders]
      summary: Correct the address
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Address'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/refunds:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Record a refund that the store has made
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Refund'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        "201": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/fulfilments/{fulfilment}/reroute:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/fulfilment'}]
    post:
      tags: [Orders]
      summary: Move a fulfilment to another provider
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Reroute'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/fulfilments/{fulfilment}/shipments:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/fulfilment'}]
    post:
      tags: [Orders]
      summary: Record a shipment by hand
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/NewShipment'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/fulfilments/{fulfilment}/confirm-cancellation:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/fulfilment'}]
    post:
      tags: [Orders]
      summary: The provider has said that it will not ship the rest
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/fulfilments/{fulfilment}/arrived:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/fulfilment'}]
    post:
      tags: [Orders]
      summary: After an unknown outcome, it did arrive
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Arrived'}}}}
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/fulfilments/{fulfilment}/send-again:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/fulfilment'}]
    post:
      tags: [Orders]
      summary: After an unknown outcome, it never arrived
      responses:
        "200": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/calls:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    get:
      tags: [Orders]
      summary: The requests and replies of its attempts
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/files:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    get:
      tags: [Orders]
      summary: The files that suppliers were sent for it
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/scans:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    get:
      tags: [Orders]
      summary: Its parcels' carrier scans, and who is asked about each
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/store-refund/preview:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Preview a Merchello refund of what cannot be fulfilled
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Amount'}}}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{store}/orders/{id}/store-refund:
    parameters: [{$ref: '#/components/parameters/store'}, {$ref: '#/components/parameters/id'}]
    post:
      tags: [Orders]
      summary: Ask Merchello for that refund
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Amount'}}}}
      responses:
        "202": {$ref: '#/components/responses/OrderView'}
        default: {$ref: '#/components/responses/Problem'}
  /events:
    get:
      tags: [Orders]
      summary: Every timeline, newest first
      parameters:
        - {name: type, in: query, schema: {type: string}}
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /rates:
    post:
      tags: [Orders]
      summary: Price a basket
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Basket'}}}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letters:
    get:
      tags: [Dead letters]
      summary: The open ones, oldest first
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letters/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Dead letters]
      summary: One dead letter
      responses:
        "200": {$ref: '#/components/responses/DeadLetter'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letters/{id}/replay:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Dead letters]
      summary: Try it again
      responses:
        "200": {$ref: '#/components/responses/DeadLetter'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letters/{id}/resolve:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Dead letters]
      summary: Close it
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Resolution'}}}}
      responses:
        "200": {$ref: '#/components/responses/DeadLetter'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letter-groups:
    get:
      tags: [Dead letters]
      summary: The open ones, by cause
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letter-groups/{key}/replay:
    parameters: [{$ref: '#/components/parameters/key'}]
    post:
      tags: [Dead letters]
      summary: Try a whole group again
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /dead-letter-groups/{key}/resolve:
    parameters: [{$ref: '#/components/parameters/key'}]
    post:
      tags: [Dead letters]
      summary: Close a whole group
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Resolution'}}}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /partners:
    get:
      tags: [Partners]
      summary: Every partner's health, backlog and rate budget
      description: >-
        `jobs` has its repeating jobs. Each has its `job` (`poll`, `products`, `stock` or `audit`), `intervalSeconds`,
        `lastSuccessAt` and `overdue`.
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /partners/{id}/settings:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Partners]
      summary: Its settings, with secrets masked
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /partners/{id}/test:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Partners]
      summary: Try its connection
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /partners/{id}/pause:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Partners]
      summary: Keep its work back
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /partners/{id}/resume:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      tags: [Partners]
      summary: Let its work go
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /providers:
    get:
      tags: [Partners]
      summary: Providers and their capabilities
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/log:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      tags: [Partners]
      summary: Its webhooks and syncs
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/poll:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Poll it now
      responses:
        "202": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/connect:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Register its webhooks (admin)
      responses:
        "200":
          description: What was done
          content: {application/json: {schema: {type: object, properties: {done: {type: array, items: {type: string}}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/sync/{what}:
    parameters: [{$ref: '#/components/parameters/name'}, {$ref: '#/components/parameters/what'}]
    post:
      tags: [Partners]
      summary: Push products or pull stock now
      responses:
        "202": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/batch:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Send its batch now
      responses:
        "202": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/files:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      tags: [Partners]
      summary: The files that it was sent
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Partners]
      summary: Import a supplier's file
      parameters:
        - {name: kind, in: query, required: true, schema: {type: string}}
        - {name: dry_run, in: query, schema: {type: boolean}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/imports:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      tags: [Partners]
      summary: How far its running imports have got on this node
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /files/{reference}:
    parameters: [{$ref: '#/components/parameters/reference'}]
    get:
      tags: [Partners]
      summary: A file as it was sent
      responses:
        "200": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{name}/poll:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Catch up with the store now
      responses:
        "202": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /stores/{name}/log:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      tags: [Partners]
      summary: Its webhooks and catch-ups
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /carriers/{name}/poll:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Ask about every open parcel now
      responses:
        "202": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /connections:
    get:
      tags: [Partners]
      summary: Each connection's state
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/connect:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Start an OAuth consent (admin)
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /connections/{name}/disconnect:
    parameters: [{$ref: '#/components/parameters/name'}]
    post:
      tags: [Partners]
      summary: Revoke and forget its tokens (admin)
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /lanes:
    get:
      tags: [Operations]
      summary: Every queue of work
      description: >-
        `fault` says why a lane, or some of its work, is paused. `pausedTasks` lists the tasks that the partner refuses or
        that wait for the rate limit. Each has its `task`, its `fault` (null for the rate limit), the number of pieces of
        work that are `refused`, and `pausedUntil` (null while the rest of its work goes ahead).
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /audit:
    get:
      tags: [Operations]
      summary: The audit's report
      description: >-
        `parts` has one entry for each store and provider, and one with the id `audit` for Waybill against itself. Each has
        its `state` (`not_possible`, `not_run_yet`, `running`, `blocked`, `failed` or `done`), the `startedAt`,
        `finishedAt`, `checked` and `followedUp` of its last run, and `unchecked`, which says what it could not check.
        `differences` lists up to 500, each with its `kind`, `partner`, `store`, `orderId`, `reason`, `since` and `state`
        (`suspected`, `dead_letter` or `resolved`). `openDifferences` counts all that are not resolved.
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Operations]
      summary: Start an audit, which has ended when the report's `running` is false
      responses:
        "202": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /routes:
    get:
      tags: [Operations]
      summary: This node's routes and their counts
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /activity:
    get:
      tags: [Operations]
      summary: Orders through each stage, by the hour
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /mappings:
    get:
      tags: [Mappings]
      summary: List mappings
      parameters:
        - {name: provider, in: query, schema: {type: string}}
        - {name: channel, in: query, schema: {type: string}}
        - {name: updated_since, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
        - {name: offset, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/lookup:
    get:
      tags: [Mappings]
      summary: Find the mapping that has an identifier
      parameters:
        - {name: scope, in: query, required: true, schema: {type: string}}
        - {name: source, in: query, required: true, schema: {type: string}}
        - {name: type, in: query, required: true, schema: {type: string}}
        - {name: value, in: query, required: true, schema: {type: string}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/{sku}:
    parameters: [{$ref: '#/components/parameters/sku'}]
    get:
      tags: [Mappings]
      summary: One mapping
      parameters:
        - {name: version, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Mapping'}
        default: {$ref: '#/components/responses/MappingError'}
    put:
      tags: [Mappings]
      summary: Merge into a mapping; takes Idempotency-Key and If-Match
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Mapping'}}}}
      responses:
        "200": {$ref: '#/components/responses/Mapping'}
        "201": {$ref: '#/components/responses/Mapping'}
        default: {$ref: '#/components/responses/MappingError'}
    delete:
      tags: [Mappings]
      summary: Archive it
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/{sku}/details:
    parameters: [{$ref: '#/components/parameters/sku'}]
    get:
      tags: [Mappings]
      summary: Every identifier, with the audit trail
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/bulk:
    post:
      tags: [Mappings]
      summary: Merge up to 1,000 (admin)
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Mappings'}}}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/import:
    post:
      tags: [Mappings]
      summary: Import a file (admin)
      parameters:
        - {name: dry_run, in: query, schema: {type: boolean}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        "200": {$ref: '#/components/responses/ImportReport'}
        default: {$ref: '#/components/responses/MappingError'}
  /mappings/export:
    get:
      tags: [Mappings]
      summary: Make an export to download
      parameters:
        - {name: format, in: query, schema: {type: string}}
        - {name: provider, in: query, schema: {type: string}}
        - {name: channel, in: query, schema: {type: string}}
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /bundles/{sku}:
    parameters: [{$ref: '#/components/parameters/sku'}]
    get:
      tags: [Mappings]
      summary: One bundle
      parameters:
        - {name: version, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Mapping'}
        default: {$ref: '#/components/responses/MappingError'}
    put:
      tags: [Mappings]
      summary: Set its components
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Mapping'}}}}
      responses:
        "200": {$ref: '#/components/responses/Mapping'}
        "201": {$ref: '#/components/responses/Mapping'}
        default: {$ref: '#/components/responses/MappingError'}
  /webhooks:
    get:
      tags: [Mappings]
      summary: Subscriptions to changes in mappings
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
    post:
      tags: [Mappings]
      summary: Subscribe
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Subscription'}}}}
      responses:
        "201": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/MappingError'}
  /webhooks/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    delete:
      tags: [Mappings]
      summary: Unsubscribe
      responses:
        "204": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/MappingError'}
  /products:
    get:
      tags: [Products]
      summary: List products
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /products/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      tags: [Products]
      summary: One product
      responses:
        "200": {$ref: '#/components/responses/Product'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Products]
      summary: Create or replace it
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
      responses:
        "200": {$ref: '#/components/responses/Product'}
        "201": {$ref: '#/components/responses/Product'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Products]
      summary: Delete it
      responses:
        "204": {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /products/import:
    post:
      tags: [Products]
      summary: Import a file (admin)
      parameters:
        - {name: dry_run, in: query, schema: {type: boolean}}
      requestBody: {$ref: '#/components/requestBodies/File'}
      responses:
        "200": {$ref: '#/components/responses/ImportReport'}
        default: {$ref: '#/components/responses/Problem'}
  /stock/{sku}:
    parameters: [{$ref: '#/components/parameters/sku'}]
    get:
      tags: [Products]
      summary: What is free to sell, and where
      responses:
        "200": {$ref: '#/components/responses/Object'}
        default: {$ref: '#/components/responses/Problem'}
  /providers/{name}/stock:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      tags: [Products]
      summary: A provider's stock
      parameters:
        - {name: cursor, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200": {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    key: {type: http, scheme: bearer}
  parameters:
    fulfilment: {name: fulfilment, in: path, required: true, schema: {type: string}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    key: {name: key, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, schema: {type: string}}
    reference: {name: reference, in: path, required: true, schema: {type: string}}
    sku: {name: sku, in: path, required: true, schema: {type: string}}
    store: {name: store, in: path, required: true, schema: {type: string}}
    what: {name: what, in: path, required: true, schema: {type: string, enum: [products, stock]}}
  requestBodies:
    File:
      content:
        application/octet-stream: {schema: {type: string, format: binary}}
        multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
  responses:
    ImportReport:
      description: What an import of products or mappings did, or would do
      content:
        application/json:
          schema:
            type: object
            properties:
              dry_run: {type: boolean}
              processed: {type: integer}
              succeeded: {type: integer}
              failed: {type: integer}
              changed: {type: integer}
              errors:
                type: array
                description: The first thousand refused rows
                items: {type: object, properties: {line: {type: integer}, code: {type: string}, message: {type: string}}}
              warnings:
                type: array
                items: {type: object, properties: {message: {type: string}}}
              columns:
                type: array
                description: Each column of a table. It is empty for a JSON file
                items:
                  type: object
                  properties:
                    sheet: {type: string}
                    header: {type: string}
                    takenFor: {description: 'What it was read as, or "property". It is null for a column that was ignored'}
    Done: {description: Done}
    Object: {description: The result, content: {application/json: {schema: {type: object}}}}
    Problem: {description: A refusal, content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}}
    MappingError: {description: A refusal, content: {application/json: {schema: {$ref: '#/components/schemas/MappingError'}}}}
    OrderView: {description: The order, content: {application/json: {schema: {$ref: '#/components/schemas/OrderView'}}}}
    Page: {description: A page, content: {application/json: {schema: {$ref: '#/components/schemas/Page'}}}}
    DeadLetter: {description: The dead letter, content: {application/json: {schema: {$ref: '#/components/schemas/DeadLetter'}}}}
    Mapping: {description: The mapping, content: {application/json: {schema: {$ref: '#/components/schemas/Mapping'}}}}
    Product: {description: The product, content: {application/json: {schema: {$ref: '#/components/schemas/Product'}}}}
  schemas:
    Status: {type: string, enum: [waiting, queued, submitted, exception, partially_shipped, shipped, delivered, cancelling, cancelled, failed]}
    Order:
      type: object
      required: [number, paid, lines]
      properties:
        number: {type: string}
        paid: {type: boolean}
        updatedAt: {type: string, format: date-time, nullable: true}
        currency: {type: string, nullable: true}
        email: {type: string, nullable: true}
        shippingAddress: {$ref: '#/components/schemas/Address'}
        shipping: {$ref: '#/components/schemas/Shipping'}
        lines: {type: array, items: {$ref: '#/components/schemas/Line'}}
        notes: {type: string, nullable: true}
        requestedDeliveryDate: {type: string, format: date, nullable: true}
        holdUntil: {type: string, format: date-time, nullable: true}
        giftMessage: {type: string, nullable: true}
        tags: {type: array, items: {type: string}, description: For routing rules. One text with commas is taken too.}
        properties: {type: object, additionalProperties: {type: string}}
    Address:
      type: object
      required: [name, addressOne, townCity, countryCode]
      properties:
        name: {type: string}
        company: {type: string, nullable: true}
        addressOne: {type: string}
        addressTwo: {type: string, nullable: true}
        townCity: {type: string}
        regionCode: {type: string, nullable: true}
        postalCode: {type: string, nullable: true}
        countryCode: {type: string}
        phone: {type: string, nullable: true}
    Shipping:
      type: object
      properties:
        category: {type: string, nullable: true}
        selectionKey: {type: string, nullable: true}
    Line:
      type: object
      required: [sku, quantity]
      properties:
        id: {type: string, nullable: true}
        sku: {type: string}
        name: {type: string, nullable: true}
        quantity: {type: integer}
        unitPrice: {type: number, nullable: true}
        digital: {type: boolean}
        properties: {type: object, additionalProperties: {type: string}}
        vendor: {type: string, nullable: true, description: For routing rules.}
        tags: {type: array, items: {type: string}, description: "The product's, for routing rules."}
        weightKg: {type: number, nullable: true, description: 'Of one unit, for routing rules. 0 counts as unknown.'}
    Item:
      type: object
      required: [sku, quantity]
      properties:
        id: {type: string, nullable: true}
        sku: {type: string}
        quantity: {type: integer}
    OrderView:
      type: object
      required: [id, store, number, status, paid, fulfilments]
      properties:
        id: {type: string}
        store: {type: string}
        number: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        paid: {type: boolean}
        fulfilments: {type: array, items: {$ref: '#/components/schemas/Fulfilment'}}
        unroutable: {type: array, items: {$ref: '#/components/schemas/Item'}}
        pending: {type: array, items: {type: object}}
        timeline: {type: array, items: {type: object}}
        shippingAddress: {type: object, nullable: true, description: An Address with any correction by staff. Null once erased.}
        email: {type: string, nullable: true}
        lines: {type: array, items: {$ref: '#/components/schemas/LineView'}}
    LineView:
      type: object
      required: [id, sku, quantity, properties, units]
      properties:
        id: {type: string}
        sku: {type: string}
        name: {type: string, nullable: true}
        quantity: {type: integer, description: All that was ordered. It is the sum of the units.}
        unitPrice: {type: number, nullable: true}
        properties: {type: object, additionalProperties: {type: string}}
        units: {$ref: '#/components/schemas/Units'}
    Units:
      type: object
      required: [waiting, unplaced, atProvider, shipped, elsewhere, cancelled, returned]
      properties:
        waiting: {type: integer}
        unplaced: {type: integer}
        atProvider: {type: integer}
        shipped: {type: integer}
        elsewhere: {type: integer}
        cancelled: {type: integer}
        returned: {type: integer}
    Fulfilment:
      type: object
      required: [id, poNumber, provider, status, lines, shipments]
      properties:
        id: {type: string}
        poNumber: {type: string, maxLength: 22, description: 'Permanent and unique, such as 1001-1.'}
        routedBy: {type: string, nullable: true, description: 'The rules that chose the provider, in words.'}
        provider: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        providerReference: {type: string, nullable: true}
        reason: {type: string, nullable: true}
        lines: {type: array, items: {$ref: '#/components/schemas/Item'}}
        providerLines: {type: array, items: {$ref: '#/components/schemas/Item'}}
        shipments: {type: array, items: {$ref: '#/components/schemas/Shipment'}}
    Shipment:
      type: object
      required: [id, status, lines]
      properties:
        id: {type: string}
        carrier: {type: string, nullable: true}
        trackingNumber: {type: string, nullable: true}
        trackingUrl: {type: string, nullable: true}
        status: {type: string}
        shippedOn: {type: string, format: date, nullable: true}
        estimatedDelivery: {type: string, format: date, nullable: true}
        late: {type: boolean}
        lines: {type: array, items: {$ref: '#/components/schemas/Item'}}
    NewShipment:
      type: object
      properties:
        carrier: {type: string, nullable: true}
        trackingNumber: {type: string, nullable: true}
        trackingUrl: {type: string, nullable: true}
        status: {type: string, nullable: true}
        lines: {type: array, items: {$ref: '#/components/schemas/Item'}}
    Reason:
      type: object
      properties:
        reason: {type: string, nullable: true}
    Resolution:
      type: object
      properties:
        note: {type: string, nullable: true}
        outcome: {type: string, enum: [shipped, cancelled], description: What became of the units. The default is cancelled.}
    Reroute:
      type: object
      required: [provider]
      properties:
        provider: {type: string}
    Arrived:
      type: object
      required: [providerReference]
      properties:
        providerReference: {type: string}
    Amount:
      type: object
      properties:
        amount: {type: number, nullable: true}
        reason: {type: string, nullable: true}
    Refund:
      type: object
      properties:
        idempotencyKey: {type: string, nullable: true}
        full: {type: boolean}
        amount: {type: number, nullable: true}
        lines: {type: array, items: {$ref: '#/components/schemas/RefundLine'}}
    RefundLine:
      type: object
      required: [quantity]
      properties:
        id: {type: string, nullable: true}
        sku: {type: string, nullable: true}
        quantity: {type: integer}
        shipped: {type: boolean, nullable: true, description: Whether the refunded units are ones that have shipped.}
    Basket:
      type: object
      required: [lines, destination]
      properties:
        store: {type: string, nullable: true}
        currency: {type: string, nullable: true}
        lines: {type: array, items: {$ref: '#/components/schemas/Line'}}
        destination: {$ref: '#/components/schemas/Destination'}
    Destination:
      type: object
      required: [countryCode]
      properties:
        countryCode: {type: string}
        regionCode: {type: string, nullable: true}
        postalCode: {type: string, nullable: true}
        townCity: {type: string, nullable: true}
        addressOne: {type: string, nullable: true}
        residential: {type: boolean}
    DeadLetter:
      type: object
      required: [id, kind, cause, reason, advice, attempts, createdAt, state]
      properties:
        id: {type: string}
        kind: {type: string}
        store: {type: string, nullable: true}
        orderId: {type: string, nullable: true}
        partner: {type: string, nullable: true}
        cause: {type: string}
        reason: {type: string}
        advice: {type: string}
        attempts: {type: integer}
        createdAt: {type: string, format: date-time}
        state: {type: string}
    Mapping:
      type: object
      properties:
        canonical_sku: {type: string, nullable: true}
        type: {type: string, nullable: true}
        channels: {type: object}
        providers: {type: object}
        identifiers: {type: object, additionalProperties: {type: string}}
        components: {type: array, items: {$ref: '#/components/schemas/Component'}}
        version: {type: integer}
        metadata: {type: object}
    Component:
      type: object
      required: [canonical_sku, quantity]
      properties:
        canonical_sku: {type: string}
        quantity: {type: integer}
    Mappings:
      type: object
      required: [mappings]
      properties:
        mappings: {type: array, items: {$ref: '#/components/schemas/Mapping'}}
    Subscription:
      type: object
      required: [url, events]
      properties:
        url: {type: string}
        events: {type: array, items: {type: string}}
    Product:
      type: object
      required: [name, variants]
      properties:
        name: {type: string}
        digital: {type: boolean}
        externalCarriers: {type: boolean}
        hsCode: {type: string, nullable: true}
        originCountry: {type: string, nullable: true}
        packages: {type: array, items: {$ref: '#/components/schemas/Package'}}
        properties: {type: object, additionalProperties: {type: string}}
        variants: {type: array, items: {$ref: '#/components/schemas/Variant'}}
    Variant:
      type: object
      required: [sku]
      properties:
        sku: {type: string}
        name: {type: string, nullable: true}
        barcode: {type: string, nullable: true}
        weightKg: {type: number, nullable: true}
        lengthCm: {type: number, nullable: true}
        widthCm: {type: number, nullable: true}
        heightCm: {type: number, nullable: true}
        cost: {type: number, nullable: true}
        hsCode: {type: string, nullable: true}
        originCountry: {type: string, nullable: true}
        digital: {type: boolean}
        packages: {type: array, items: {$ref: '#/components/schemas/Package'}}
        allowedShipping: {type: array, items: {type: string}}
        excludedShipping: {type: array, items: {type: string}}
        properties: {type: object, additionalProperties: {type: string}}
    Package:
      type: object
      required: [weightKg]
      properties:
        weightKg: {type: number}
        lengthCm: {type: number, nullable: true}
        widthCm: {type: number, nullable: true}
        heightCm: {type: number, nullable: true}
    Page:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {type: object}}
        next: {type: string, nullable: true}
    Problem:
      type: object
      required: [status, detail]
      properties:
        status: {type: integer}
        title: {type: string, nullable: true}
        detail: {type: string}
        errors: {type: array, items: {type: object}}
    MappingError:
      type: object
      required: [error]
      properties:
        error: {type: object}
