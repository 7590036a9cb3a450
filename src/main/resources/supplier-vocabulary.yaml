# What suppliers call their columns, and the words in them. Case, accents, spacing, punctuation and the way of writing
# "number" do not matter in a header.
#
# `headers` are taken for the term, and the earliest is preferred. A header that has one of the `words`, and none of those
# in `unless`, may mean the term, so its values are weighed. Words are regular expressions.
terms:
  # The shop's order number, as only the shop's is called.
  our-order:
    headers: [Customer PO, Customer PO Number, Cust PO, Cust PO Number, Customer Purchase Order, Your PO, Your PO Number,
              Your Order, Your Order Number, Your Reference, Your Ref, Customer Order, Customer Order Number, Customer Order Ref,
              Customer Order Reference, Cust Order Number, Client Order Number, Client Reference, Client Ref, Customer Reference,
              Customer Ref, Customer Reference Number, Cust Ref, Buyer Order Number, Retailer Order Number, External Order ID,
              External Order Number, Web Order Number, Shop Order Number, Store Order Number, PO Number, Purchase Order Number,
              Purchase Order, PO, PO Ref, PO Reference, Ihre Bestellnummer]
  # An order number that could be the shop's or the supplier's.
  any-order:
    headers: [Order Number, Order, Order ID, Order Reference, Order Ref, Order Name, Reference, Ref, Reference Number,
              Ref Number, Reference 1, Reference 2, Sender Reference, Senders Ref, Shipper Reference, Shipment Reference,
              Bestellnummer, Numéro de commande, Ordernummer]
    words: ['orders?', po, ref, reference]
    unless: [date, time, status, qty, quantity, total, value, weight, type, source, line, item, 'notes?', tracking]
  # The supplier's own numbers, which name none of the shop's orders however they look.
  their-order:
    headers: [SO, SO Number, Auftragsnummer]
    words: [our, 'sales? order', sales record, supplier, vendor, internal, invoice, delivery note, despatch note, dispatch note,
            packing (slip|list), pick, job, shipment (id|number), batch, manifest, account, (customer|user|store) (id|number)]
  # Columns of numbers that are neither an order nor a count of goods.
  unrelated:
    words: ['post ?code', postal, zip, phone, 'tele?(phone)?', mobile, address, street, house, weight, kg, g, 'lbs?', oz, length, width,
            height, size, volume, price, cost, 'charges?', amount, total, value, tax, vat, fee, discount, rate, line, row, 'pos(ition)?',
            'seq(uence)?', zone, depot, warehouse, date, time, 'days?', week, 'box(es)?', 'cartons?', 'parcels?', 'pallets?', 'labels?',
            'packages?(?! reference)', pieces, service, priority, serial, lot, id, pack, case, inner, outer, location, bin]

  tracking-number:
    headers: [Tracking Number, Tracking, Tracking ID, Tracking Code, Tracking Numbers, Tracking Number(s), Tracking Reference,
              Tracking Ref, Track Number, Shipment Tracking Number, Carrier Tracking Number, Courier Tracking Number,
              Tracking Info, Tracking Details, Consignment Number, Consignment, Con Number, Connote, Waybill Number, Waybill,
              AWB, AWB Number, Air Waybill, Parcel Number, PRO Number, Master Tracking Number, Sendungsnummer, Paketnummer,
              Numéro de suivi, Track & Trace]
    words: ['^(tracking|consignment|awb|waybill)( (number|id|code|ref))? \d+$', '^parcel number \d+$',
            '^(parcel|box|package) \d+ tracking( number)?$',
            '^(additional|extra|other|further|second|2 ?nd|third|3 ?rd) tracking( numbers?)?$']
  carrier:
    headers: [Carrier, Courier, Carrier Name, Courier Name, Shipping Carrier, Shipping Company, Tracking Company,
              Tracking Provider, Shipping Provider, Tracking Carrier, Delivery Company, Carrier Code, Ship Via, Shipped Via,
              Sent Via, Versanddienstleister, Transporteur]
    words: ['^(carrier|courier)( name)? \d+$']
  tracking-url:
    headers: [Tracking URL, Tracking Link, URL, Link]
  ship-date:
    headers: [Ship Date, Shipped Date, Date Shipped, Shipping Date, Shipment Date, Shipped On, Shipped At, Dispatch Date,
              Despatch Date, Date Dispatched, Date Despatched, Dispatched Date, Despatched Date, Dispatched On, Despatched On,
              Date Sent, Actual Ship Date, Actual Despatch Date, Actual Dispatch Date, Collection Date, Fulfilled At,
              Versanddatum, Date]
  # Yes, or a date, says that the row has not shipped.
  void:
    headers: [Void, Voided, Cancelled, Canceled, Cancel, Deleted, Storniert, Is Return, Is Return Label]
    words: ['void(ed)?', 'cancell?ed', 'cancell?ation', cancel (flag|indicator)]
    unless: [qty, quantity, units, reason, policy, fee, by, 'request(ed)?']
  # No says that the row has not shipped. The same headers also stand over dates and quantities.
  shipped:
    headers: [Shipped, Despatched, Dispatched, Sent, Fulfilled, Is Shipped, Has Shipped, Shipped (Y/N), Despatched (Y/N),
              Dispatched (Y/N), Shipped Flag, Versendet]
  shipping-status:
    headers: [Line Status, Item Status, Shipment Status, Shipping Status, Ship Status, Despatch Status, Dispatch Status,
              Fulfilment Status, Fulfillment Status, Label Status, Status, Order Status, Versandstatus, Statut, Estado,
              Delivery Status, Tracking Status]
    words: [status]
    unless: [payment, paid, financial, invoice, billing, tax, credit, address, notification, email, print, sync, export, date,
             time, stock, insurance, customs, refund]
  # The carrier's own steps, where Accepted and Pending come after shipping.
  carriers-progress:
    words: ['(tracking|delivery|carrier|courier) (status|state|event)']
  note:
    words: ['notes?', 'comments?', 'remarks?', message, memo, action, type, status, state, info, bemerkung]
  # Columns whose values never say whether a row has shipped.
  beside-the-point:
    words: [buyer, customer, gift, payment, paid, financial, invoice, billing, tax, credit, insurance, customs, name, company,
            address, street, city, town, email, notification, sync, condition, signature, confirmation, location, service, cod,
            review, feedback]
  # Columns of yes and no that say that a row has not shipped, or that only a part of its order has.
  yes-stops-shipping:
    words: [hold, held, 'refund(ed)?', 'return(ed)?', error, failed, blocked, test, inactive, pending, rejected]
  no-stops-shipping:
    words: ['^(is |label |parcel )?(collected|picked up|active|valid|manifested|scanned|success(ful)?|released)$']
  yes-is-part:
    words: ['part(ial|ly|ially)?', split]
  no-is-part:
    words: ['complete(d)?', 'full(y)?', final]

  sku:
    headers: [SKU, Item Code, Product Code, Stock Code, Item Number, Part Number, Article Number, Item SKU, Product SKU,
              Supplier SKU, Vendor SKU, Seller SKU, Variant SKU, SKU Code, SKU Number, Lineitem SKU, Product Number, Part Code,
              Article Code, Artikelnummer, Art Number]
  # Headers that stand over SKUs in some files, and over names or other codes in others.
  item:
    headers: [Item, Part, Article, Item ID, Product ID, Item Name, Product Name, Item Title, Item Description,
              Product Description, Style, Model, MPN, Material, Artikel]
    words: [sku]
  barcode:
    headers: [EAN, UPC, GTIN, ISBN, ASIN]
  # A line of the order, by a number that Waybill did not give it.
  line:
    headers: [Line, Line Number, Order Line, PO Line, Line Item, Line ID]
  # Taken for the SKU only where the values are SKUs. Carriers put their service under Product.
  code:
    headers: [Code, Product]
  # In a stock file, where they cannot be an order's.
  reference:
    headers: [Internal Reference, Reference, Ref, 'No.', ID]

  shipped-quantity:
    headers: [Quantity Shipped, Qty Shipped, Shipped Quantity, Shipped Qty, Ship Qty, Ship Quantity, Qty Despatched,
              Quantity Despatched, Despatched Qty, Despatched Quantity, Despatch Qty, Qty Dispatched, Quantity Dispatched,
              Dispatched Qty, Dispatched Quantity, Dispatch Qty, Qty Sent, Quantity Sent, Sent Qty, Qty Supplied, Supplied Qty,
              Quantity Supplied, Qty Delivered, Delivered Qty, Quantity Delivered, Delivered Quantity, Qty Fulfilled,
              Fulfilled Qty, Quantity Fulfilled, Fulfilled Quantity, Units Shipped, Shipped Units, Units Sent, Supplied,
              Total Shipped, Liefermenge, Geliefert]
  quantity:
    headers: [Quantity, Qty, Units, Item Qty, Item Quantity, Line Qty, Lineitem Quantity, Qnty, Menge, Anzahl, Quantité,
              Cantidad, Aantal, Item Count]
    words: [qty, qnty, quantity, quantities, quant, units, pcs, menge, items]
    unless: ['box(es)?', 'cartons?', 'parcels?', 'packages?', 'pallets?', 'labels?', pack, case, per, price, cost, weight, 'dimensions?',
             measure, stock, available, hand, total, 'return(ed)?', invoiced, billed]
  # Unrelated in most files, but a count of goods in some.
  may-count-goods:
    words: [total, amount, pieces]
    unless: [price, cost, value, weight, tax, 'box(es)?', 'parcels?', 'packages?', 'cartons?']
  ordered-quantity:
    headers: [Qty Ordered, Quantity Ordered, Ordered Qty, Ordered Quantity, Order Qty, Order Quantity, Ordered, Units Ordered,
              Qty Requested, Requested Qty, Qty Required, Bestellmenge]
  rejected-quantity:
    headers: [Qty Rejected, Quantity Rejected, Rejected Qty, Rejected Quantity, Qty Cancelled, Qty Canceled, Quantity Cancelled,
              Quantity Canceled, Cancelled Qty, Canceled Qty, Cancelled Quantity, Canceled Quantity, Rejected, Cancelled, Canceled]
  confirmed-quantity:
    headers: [Qty Confirmed, Quantity Confirmed, Confirmed Qty, Confirmed Quantity, Qty Accepted, Quantity Accepted,
              Accepted Qty, Accepted Quantity, Qty Acknowledged, Ack Qty, Confirmed, Accepted]
  backordered-quantity:
    headers: [BO, BO Qty, Qty BO, Short, Qty Short, Short Qty, To Follow, Qty To Follow]
    words: ['back ?order(ed)?', missing, owed, shortage]
    unless: [date, eta, reason, 'allow(ed)?', of]
  # What has yet to ship. In an answer that is everything, and no delay.
  outstanding-quantity:
    headers: [Balance]
    words: [outstanding, remaining, unshipped]
    unless: [outstanding balance, amount, value, total]

  answer:
    headers: [Status, Order Status, Line Status, Item Status, Acknowledgement, Acknowledgment, Ack Status, Response, Result]
    words: [accepted, confirmed, rejected]
  reason:
    headers: [Reason, Rejection Reason, Message, Comment, Comments, Note, Notes]

  # What can be sold now.
  free-stock:
    headers: [Available, Quantity Available, Qty Available, Available Quantity, Available Qty, Available Stock, Stock Available,
              Free Stock, Free, Free Qty, Qty Free, Avail, Qty Avail, Avail Qty, Available To Sell, Available To Promise, ATS, ATP,
              Net Stock, Sellable, Saleable, Verfügbar]
    words: [available, avail, free, sellable, saleable, fulfillable, 'verfugbar\w*']
    unless: [date, from, next, 'on', when, days, not available, shipping, delivery, duty, tax, text, is]
  # A figure that may or may not include what is reserved.
  any-stock:
    headers: [Stock, Stock Level, Stock Qty, In Stock, Quantity, Qty, Stock Quantity, Qty In Stock, Quantity In Stock,
              Current Stock, Inventory, Inventory Qty, Inventory Quantity, Inventory Level, Variant Inventory Qty, Units, Bestand,
              Lagerbestand, Menge, Voorraad, Stock Level At Location, Availability, Stock Status]
  # What is on the shelf, including what is reserved.
  stock-on-hand:
    headers: [On Hand, Qty On Hand, Quantity On Hand, On Hand Qty, On Hand Quantity, Stock On Hand, SOH, QOH, Physical,
              Physical Stock, Physical Qty, Total Stock, Gross Stock, Total Qty, Total Quantity]
  reserved:
    headers: [Reserved, Allocated, Committed, Unavailable, On Sales Order, Reserviert]
    words: [reserved, allocated, alloc, committed, assigned, unavailable, on so, 'sales orders?', picked, damaged, 'quarantined?',
            hold, blocked, unsellable, outgoing, open orders]
    unless: [date, to, for, by, number, id]
  incoming:
    headers: [Incoming, On Order, Inbound, Due In, Qty On Order, Incoming Qty, Qty Incoming]
  location:
    headers: [Location, Warehouse, Depot]
  # Tells apart the rows of one SKU, which then add up.
  bin:
    words: [bin, shelf, rack, aisle, bay, slot, lot, batch, pallet, serial, lpn, expiry, expiration, best before, bbd, location,
            loc, warehouse, whse, depot, site, branch, lagerplatz, charge]
    unless: [qty, quantity, size, per, life]
  # A quantity of one bin or lot, beside which another quantity may be the SKU's total.
  bin-quantity:
    words: ['(bin|lot|batch|location) (qty|quantity)', '(qty|quantity) (in|at) (bin|lot|location)']
  expiry:
    words: [expiry, expiration, best before, bbd]
    unless: ['promo\w*', offer, price, discount, sale, warranty, contract, listing]
  # Yes or no, where a quantity stands beside it.
  stock-flag:
    headers: [In Stock, Is In Stock, Available, Is Available, Availability]
  stock-status:
    headers: [Stock Status, Status, Inventory Status, Condition, Stock Type, Disposition]
    words: ['(qc|qa|quality|lot|batch|item|product) status']
  # Yes says that the row's units cannot be sold.
  stock-blocked:
    words: [out of stock, oos, sold out, blocked, hold, 'quarantined?', damaged, recalled, expired, unavailable]

# Whole values, in lower case with single spaces for punctuation.
values:
  shipped: ['(fully )?(shipped|d[ei]spatched|sent)( (in full|complete|via|by|with))?', posted, 'complete(d)?', fulfilled, closed, done,
            invoiced, success, active, ok, manifested, collected, picked up, in transit, transit, pre transit, on its way,
            out for delivery, delivered, label (created|printed|purchased|generated), versendet, versandt, 'expédiée?', enviado,
            purchased, printed, billed, on the way, en route.*, arrived.*, delivery (exception|attempted|attempt failed),
            available for (pickup|collection), 'awaiting (customer|recipient) (pickup|collection)',
            '(awaiting|pending) (billing|invoice|invoicing|pod|delivery)']
  with-carrier: [accepted, received, pending, processing, unknown, delayed, exception, 'awaiting (collection|pickup|scan)']
  partly-shipped: [partial, 'part(ly|ial|ially)? (shipped|d[ei]spatched|fulfilled|shipment)', teillieferung]
  not-shipped: ['(not|not yet) (shipped|d[ei]spatched|sent|fulfilled)', un(shipped|fulfilled), pending.*, awaiting.*, processing,
                in progress, picking, packing, '(on )?hold', '(on )?back ?order(ed)?', out of stock, rejected, refused, declined,
                nicht (versendet|versandt), en attente]
  # These say so only in a column that is known to be the status.
  not-shipped-as-a-status: [new, open, received, accepted, acknowledged, confirmed, allocated, picked, packed, ready.*, held, delayed,
                            draft, offen]
  void: ['(label |order |shipment )?(void(ed|s)?|cancell?ed|deleted)', storniert, storno, 'annulée?', cancelado, geannuleerd]
  taken-back: ['refund(ed| pending)?', 'return( label)?', inbound, failed, error]
  untracked: [untracked, not tracked, no tracking]
  accepted: ['accept(ed)?', acknowledged, ack, confirmed, received, processing, ok, success, approved, shipped,
             'd[ei]spatched', 'completed?', invoiced, in progress, picking, 'pending fulfill?ment', ia]
  delayed: [ib, '(on )?back ?order(ed)?', delayed, '(on )?hold', out of stock]
  rejected: ['reject(ed)?', refused, declined, 'cancell?ed', ir]
  # Beside an answer, it shows that the answer is to a request and not to the order.
  request: ['cancel(l?ation)?( request)?', '(order |address )?(change|amendment)( request)?']
  # Rows that name no goods.
  charges: ['(shipping|postage|carriage|freight|delivery|handling|insurance)( (charges?|costs?|fees?))?', 'gift ?wrap(ping)?',
            '(drop ?ship )?fee', discount, vat, tax]
  # The words that stand beside a number in a tracking cell, apart from a carrier's name.
  beside-number: [tracking, track, number, 'no', nr, id, ref, awb, consignment, waybill, via, by, with, and, shipped, sent, box,
                  parcel, package, pkg, carton, of, ground, express, priority, mail, air, next, day, standard, economy, tracked,
                  signed, home, delivery, paket, local, international]
  # Carriers' names that may stand beside a number, besides those that TrackingCell knows.
  carrier: [dpd, gls, tnt, evri, hermes, yodel, parcelforce, purolator, ontrac, lasership, aramex, postnl, bpost, colissimo,
            chronopost, sendle, apc, dx, australia post, auspost, an post, deutsche post, la poste]
  in-stock: ['in ?stock', available, ex stock, '(very )?low( stock)?', 'limited( stock)?', few left, medium, high, good, plenty,
             auf lager, lieferbar]
  out-of-stock: ['out ?of ?stock', out, oos, sold out, no stock, not (in stock|available|stocked), unavailable, none, nil,
                 nicht lieferbar, ausverkauft]
  # None to be had, where it stands in place of a figure.
  no-longer-or-not-yet: [discontinued, '(on )?back ?order(ed)?', 'pre ?order', coming soon]
  unsellable: ['quarantine(d)?.*', 'damaged?.*', defective, faulty, expired, scrap, returns, blocked, unsellable, (qc|qa|quality) hold,
               on hold, recalled, failed, rejected, in transit, reserved, allocated, on order]
  total: ['(\w+ )?(sub)?totals?', 'totals? .*', all, all (locations|warehouses|bins), sum, summe, gesamt]
  # What may follow a figure of stock without changing its meaning.
  each: ['pcs?', 'pieces?', 'units?', 'items?', ea, each, stk, stück, in stock, available, left, only, only left]
  # The line that closes a report.
  closing: ['end( of .*)?', eof, trailer, 'page \d+.*', '(report )?(generated|printed|exported|created)( (on|at|by).*| \d.*)?',
            '(total |number of )?(record|row|line|item|product|sku)(s| count)( \d+)?', count,
            '\d+ (record|row|line|item|product|sku)s?( .*)?']

  # The lists below are of phrases, which can stand anywhere in a text.
  notes-of-no-shipping: ['(do not|not|not yet) (ship|shipped|d[ei]spatched|sent)', return label, label only]
  notes-of-a-part: ['part(ial|ly|ially)? (ship\w*|d[ei]spatch\w*|delivery|order)', to follow, 'back ?order(ed)?', out of stock,
                    awaiting stock, short, on hold, only, b o, oos, discontinued, refunded, next week, rest]
  notes-of-the-whole: [(nothing|invoice) to follow, 'now (sent|shipped|d[ei]spatched)', shipped complete, in full]
  notes-of-a-short-file: [error, exception, timed out, timeout, truncated, incomplete, shown, showing, continued, more (rows|results)]
  # In the name of a sheet, or in a title.
  titles-of-no-data: ['examples?', sample, template, 'instructions?', old, previous]
  titles-of-no-shipping: ['void(ed|s)?', 'cancell?(ed|ations?)', storno, storniert, returns, returned, pending, unshipped, not shipped,
                          'back ?order(s|ed)?', on hold, to (ship|be shipped), open, awaiting, labels only]
  titles-of-no-stock: [quarantine, damaged, returns, incoming, inbound, on order, due in, discontinued, 'back ?order(s|ed)?']
  titles-of-several-things: ['(ex|in)cl\w*', without, except, 'no', 'yes', 'true', 'false', non, shipments and, and shipments, 'not (void|cancel)\w*',
                             '(?<!not |be )(shipped|d[ei]spatched|sent)']

# A file that has all the headers in `recognised-by` comes from that program. Its `headers` count as those of the terms, and
# the columns in `ignored` are never taken unasked.
exports:
  - name: ShipStation
    recognised-by: [Order - Number, Shipment - Tracking Number, Date - Shipped Date]
    headers:
      carrier: [Shipment - Carrier]
      ship-date: [Date - Shipped Date, Shipment - Ship Date]
  - name: UPS WorldShip
    recognised-by: [PackageTrackingNumber, PackageReference1]
    carrier: UPS
    headers:
      any-order: [PackageReference1, PackageReference2, PackageReference3, PackageReference4, PackageReference5]
      tracking-number: [PackageTrackingNumber]
      ship-date: [ShipmentInformationCollectiondate]
      void: [ShipmentInformationVoidIndicator]
  - name: Royal Mail Click & Drop
    recognised-by: [Order number, Channel reference]
    ignored: [Order number]
    headers:
      our-order: [Channel reference]
  - name: Amazon fulfilled shipments
    recognised-by: [amazon-order-id, merchant-order-id]
    ignored: [shipment-item-id, amazon-order-item-id, merchant-order-item-id]
    headers:
      our-order: [merchant-order-id]
      any-order: [amazon-order-id]
      ordered-quantity: [quantity-purchased]
  - name: eBay
    recognised-by: [Item Number, Item Title, Custom Label]
    ignored: [Item Number, Sales Record Number, Transaction ID]
    headers:
      sku: [Custom Label]
      carrier: [Shipping Carrier Used]
      ship-date: [Shipped On Date]
