// What columns are often called. A name only tips the balance between guesses that the cells allow.

const ORDER =
  /order|invoice|trans|txn|^tid$|basket|receipt|bill|cart|session|ticket|bestell|rechnung|beleg|\bbon(\b|_|n[ru])|commande|fa[ck]?tur|pedido|ordine|заказ|чек|订单|注文|주문/i;
/** What one till prints at one time. */
const RECEIPT = /receipt|\bbon(\b|_|n[ru])|чек/i;
const PERSON = /customer|member|client|user|buyer|kunde|клиент/i;
const ITEM = /item|produ[ck]?t|produit|prodotto|sku|stock|arti[ck]|art[ií]culo|descri|title|товар|商品|상품/i;
const PLACE =
  /(^|[^a-z])(store|shop|branch|outlet|till|register|terminal|filiale|kasse|caisse|magasin|tienda|caja)(id|no|nr|$|[^a-z])/i;
/** These say something about an order or an item, and do not identify it. */
const PROPERTY =
  /quantit|qty|price|cost|amount|total|count\b|status|date|time|type|categor|hour|dow\b|reorder|to.cart|position|menge|anzahl|preis|prix|pre[cç]|cantidad|цена|колич/i;

export const namesProperty = (name: string): boolean => PROPERTY.test(name);
export const namesItem = (name: string): boolean => ITEM.test(name) && !namesProperty(name);
export const namesOrder = (name: string): boolean => ORDER.test(name) && !ITEM.test(name) && !namesProperty(name);
export const namesReceipt = (name: string): boolean => RECEIPT.test(name) && namesOrder(name);
export const namesPerson = (name: string): boolean => PERSON.test(name) && !namesProperty(name);
export const namesPlace = (name: string): boolean => PLACE.test(name) && !namesProperty(name);
/** Whether a name ends in the word id, as `film_id` and `filmId` do, and `paid` does not. */
export const namesId = (name: string): boolean => /([ _.-](id|Id|ID)|[a-z]I[dD])$/.test(name);
export const namesText = (name: string): boolean => /^(text|tweet|review)$/i.test(name);

/** Whether a cell is a word that heads a column and is hardly an item, such as `Items`, `order_id` or `TID`. */
export const isHeading = (cell: string): boolean =>
  /^((order|invoice|transaction|trans|txn|basket|receipt|bill|cart|session|customer|user|member|item|product)s?[ _.-]?(id|no|nr|number|name|list)?|t?id)$/i.test(
    cell,
  );
