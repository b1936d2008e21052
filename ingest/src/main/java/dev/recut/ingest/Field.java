package dev.recut.ingest;

import static dev.recut.ingest.Role.ORDERS;
import static dev.recut.ingest.Role.STOCK;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a column can mean, and the headers that say so. Headers are in the form of {@link Heading#key}; where a file has
 * several for one field, those before a bar win over those after it.
 */
enum Field {
    ID(
            "id",
            null,
            "id orderid stockid partid itemid | orderno ordernumber ordernr order partno partnumber sku code ref reference auftrag auftragsnr"),
    LABEL(
            "label",
            null,
            "label | name designation partname panelname itemname bezeichnung nom nombre | part piece item teil bauteil component | description desc beschreibung"),
    MATERIAL("material", null, "material materialname materialid | werkstoff materiau matiere grade"),
    SIZE("size", null, "size | grosse groesse"),
    LENGTH(
            "length",
            null,
            "lengthraw rawlength cuttinglength cutlength zuschnittlange | length len l lange laenge longueur largo lunghezza lengte partlength stocklength barlength sheetlength panellength | x finishedlength"),
    WIDTH(
            "width",
            null,
            "widthraw rawwidth cuttingwidth cutwidth zuschnittbreite | width wid w b breadth breite largeur ancho larghezza breedte partwidth stockwidth rollwidth sheetwidth panelwidth | y finishedwidth"),
    HEIGHT("height", null, "height h hohe hoehe hauteur alto"),
    THICKNESS(
            "thickness",
            null,
            "thicknessraw rawthickness cuttingthickness | thickness thick thk t dicke starke staerke epaisseur espesor spessore dikte | z finishedthickness"),
    UNIT("unit", null, "unit units uom einheit unite"),
    QUANTITY(
            "quantity",
            null,
            "quantity qty quantities qnty quant copies count pcs pieces demand anzahl menge stuck stueck stuckzahl stk quantite qte cantidad quantita aantal orderqty orderquantity numberofpieces | onhand instock bestand available required"),
    MIN_QUANTITY("minQuantity", ORDERS, "minquantity minqty quantitymin qtymin minimumquantity copiesmin"),
    MAX_QUANTITY("maxQuantity", ORDERS, "maxquantity maxqty quantitymax qtymax maximumquantity"),
    MIN_LENGTH("minLength", ORDERS, "minlength lengthmin minimumlength"),
    MAX_LENGTH("maxLength", ORDERS, "maxlength lengthmax maximumlength"),
    MIN_AREA("minArea", ORDERS, "minarea areamin minimumarea"),
    MAX_AREA("maxArea", ORDERS, "maxarea areamax maximumarea"),
    WEIGHT("weight", null, "weight mass gewicht poids"),
    WEIGHT_TOLERANCE("weightTolerance", ORDERS, "weighttolerance | tolerance"),
    REVENUE("revenue", ORDERS, "revenue profit"),
    PRIORITY("priority", ORDERS, "priority prio prioritat"),
    GROUP("group", ORDERS, "group gruppe | colour color farbe treatment"),
    DUE(
            "due",
            ORDERS,
            "due duedate dueby deadline datedue | deliverydate delivery neededby requiredby termin liefertermin lieferdatum"),
    ROTATABLE(
            "rotatable",
            ORDERS,
            "rotatable canrotate rotate allowrotation allowrotate mayrotate rotationallowed drehbar"),
    ORIENTED("oriented", ORDERS, "oriented norotation norotate fixedorientation"),
    GRAIN("grain", ORDERS, "grain graindirection grained maserung faserrichtung"),
    COST("cost", STOCK, "cost unitcost | price unitprice preis kosten prix precio"),
    NEW_COST("newCost", STOCK, "newcost newprice"),
    AVAILABLE_AT("availableAt", STOCK, "availableat availablefrom availableon | arrival arrivaldate eta"),
    PARENT("parent", STOCK, "parent"),
    UNLIMITED("unlimited", STOCK, "unlimited"),
    ENABLED("enabled", null, "enabled active include aktiv"),
    TYPE("type", null, "type"),
    /** Running numbers and the like, known not to be quantities. */
    IGNORE("ignore", null, "no nr pos position line row index stackid notes note comment comments");

    /** Its name in JSON and in {@code --column}. */
    final String text;

    final String headers;
    private final @Nullable Role only;

    Field(String text, @Nullable Role only, String headers) {
        this.text = text;
        this.only = only;
        this.headers = headers;
    }

    static @Nullable Field named(String text) {
        return Arrays.stream(values())
                .filter(field -> field.text.equalsIgnoreCase(text))
                .findFirst()
                .orElse(null);
    }

    static List<String> names(@Nullable Role role) {
        return Arrays.stream(values())
                .filter(field -> role == null || field.appliesTo(role))
                .map(field -> field.text)
                .toList();
    }

    boolean appliesTo(Role role) {
        return only == null || only == role;
    }

    /** Whether a row can be about a thing to cut, or to cut from, by this field alone. */
    boolean isSide() {
        return this == SIZE || this == LENGTH || this == WIDTH || this == HEIGHT || this == WEIGHT;
    }

    boolean isCount() {
        return this == QUANTITY || this == MIN_QUANTITY || this == MAX_QUANTITY;
    }

    boolean isNumeric() {
        return switch (this) {
            case THICKNESS, MIN_LENGTH, MAX_LENGTH, MIN_AREA, MAX_AREA -> true;
            case WEIGHT_TOLERANCE, REVENUE, PRIORITY, COST, NEW_COST -> true;
            default -> isSide() || isCount();
        };
    }

    boolean isDate() {
        return this == DUE || this == AVAILABLE_AT;
    }
}
