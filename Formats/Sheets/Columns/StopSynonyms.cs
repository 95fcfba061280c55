using static Islands.Formats.Synonym;
using S = Islands.Formats.StopFields;

namespace Islands.Formats;

/// <summary>The headers of a table of stops. Lists that run over several lines go English, German, French, Spanish, Dutch.</summary>
internal static class StopSynonyms
{
    public static Synonym[] All() =>
    [
        Sure(S.Id, "id"),
        Sure(S.Type, "type, stop type"),
        Likely(S.Type, "kind, role, location type, typ, art, auftragsart, tipo, soort"),

        // "Shipment" may be an id too. As the field of a column setting, it has the meaning that comes first here.
        Likely(S.Shipment, """
            shipment, shipment id, shipment no, shipment number, shipment ref, pair, pair id, consignment, transport,
            sendung, sendungsnummer, sendungsnr, transportauftrag, paar,
            envoi, n envoi, expédition, paire,
            envío, n envío, expedición, pareja,
            zending, zendingsnummer, transportopdracht
            """),
        Likely(S.Id, """
            customer id, stop id, name, customer name, stop name, customer, stop, client, code, label, location, site,
            company, recipient, consignee, ship to name, account, store, shop,
            kunde, kundenname, firma, empfänger, bezeichnung, standort,
            nom, nom du client, société, destinataire,
            cliente, nombre, nombre del cliente, empresa, destinatario,
            naam, klant, klantnaam, bedrijf, ontvanger,
            order, order id, order no, order number, order nr, order ref, reference, ref, job, job id, job no, shipment, shipment id,
            delivery no, delivery number, customer no, customer number,
            auftrag, auftragsnummer, auftragsnr, bestellnummer, lieferschein, kundennummer, kundennr,
            commande, n commande, no commande, numéro de commande,
            pedido, n pedido, número de pedido, referencia,
            ordernummer, opdracht, bestelling, klantnummer, referentie
            """),

        // These pair rows only where a pickup and a delivery share a number.
        Possible(S.Shipment, """
            order, order id, order no, order number, order nr, order ref, reference, ref, job, job id, job no, request, booking, ride,
            auftrag, auftragsnummer, auftragsnr,
            commande, n commande, no commande, numéro de commande,
            pedido, n pedido, número de pedido, referencia,
            ordernummer, opdracht, referentie
            """),
        Sure(S.X, "x, x coord, x coordinate"),
        Likely(S.X, "easting, x koordinate, rechtswert, coordonnée x, coordenada x, x coördinaat"),
        Sure(S.Y, "y, y coord, y coordinate"),
        Likely(S.Y, "northing, y koordinate, hochwert, coordonnée y, coordenada y, y coördinaat"),
        Sure(S.Lat, "lat, latitude"),
        Likely(S.Lat, "breitengrad, geografische breite, latitud, breedtegraad, breite, breedte"),
        Sure(S.Lon, "lon, longitude, lng, long"),
        Likely(S.Lon, "längengrad, laengengrad, geografische länge, longitud, lengtegraad, länge, laenge, lengte"),
        Likely(S.LatLon, """
            lat lon, lat lng, lat long, latitude longitude, coordinates, coords, gps, position, geolocation, location, geometry, wkt,
            koordinaten, standort,
            coordonnées,
            coordenadas, ubicación, latitud longitud,
            coördinaten, locatie
            """),
        Likely(S.LonLat, "lon lat, lng lat, long lat, longitude latitude"),

        Sure(S.Demand, "demand, quantity, qty"),
        Likely(S.Demand, "load"),
        Likely(S.Demand, "weight", implies: "weight"),
        Likely(S.Demand, "volume", implies: "volume"),
        Likely(S.Demand, "units"),
        Likely(S.Demand, "pallets", implies: "pallets"),
        Likely(S.Demand, implies: "weight", headers: """
            gross weight, weight gross, wt, gross wt, wt gross, mass, net weight, net wt,
            gewicht, gesamtgewicht, bruttogewicht, liefergewicht, masse, nettogewicht,
            poids, poids brut, poids net,
            peso, peso bruto, peso neto,
            totaalgewicht, brutogewicht
            """),
        Likely(S.Demand, "tonnage, tonelaje", implies: "t"),
        Likely(S.Demand, "vol, cube, volumen, gesamtvolumen, inhoud", implies: "volume"),
        Likely(S.Demand, "pallet count, pallet qty, pallet spaces, palettenanzahl", implies: "pallets"),
        Likely(S.Demand, """
            menge, liefermenge, bedarf, anzahl,
            quantité, qté, demande,
            cantidad, demanda, carga, unidades,
            aantal, hoeveelheid, vraag, lading
            """),
        Likely(S.Demand, "", when: IsLoad),

        Sure(S.Service, "service, service time, service duration, service minutes"),
        Likely(S.Service, """
            duration, stop time, unloading time, unload time, unloading, dwell time, dwell, time on site, time at stop, handling time,
            drop time, visit duration,
            standzeit, servicezeit, entladezeit, abladezeit, stoppzeit, haltezeit, aufenthalt, verweildauer, dauer,
            durée, temps de service, durée de service, temps d'arrêt, temps de déchargement, durée d'arrêt, temps sur place,
            duración, servicio, tiempo de servicio, tiempo de descarga, tiempo de parada,
            duur, servicetijd, lostijd, stoptijd, verblijftijd
            """),
        Sure(S.Ready, "ready, from, ready time, earliest, opens, window start, time from, tw start"),
        Likely(S.Ready, """
            open, start, start time, window from, window open, window opens, window begin, tw from, tw open, earliest arrival,
            earliest start, ready from, ready at, open from, opens at, opening, available from, not before, after, slot start, slot from,
            start window,
            von, frühestens, früheste ankunft, beginn, zeitfenster von, zeitfenster beginn, zeitfenster start, lieferzeit von, öffnet,
            anlieferung von, lieferung ab, geöffnet von,
            début, ouverture, au plus tôt, créneau début, début créneau, à partir de, livraison de,
            desde, inicio, apertura, ventana inicio, inicio ventana, horario desde,
            vanaf, begintijd, starttijd, vroegst, tijdvenster van, venster van, tijdvenster start, levertijd van, levering van, tijd van
            """),
        Possible(S.Ready, "van, ab, de, begin"),
        Sure(S.Due, "due, until, due time, latest, closes, window end, time to, tw end"),
        Likely(S.Due, """
            to, till, close, end, end time, deadline, due date, due by, due at, window to, window close, window closes, window until,
            tw to, tw close, latest arrival, latest start, open until, open to, closes at, closing, available to, available until,
            not after, before, slot end, slot to, deliver to, end window,
            bis, spätestens, späteste ankunft, ende, zeitfenster bis, zeitfenster ende, lieferzeit bis, schließt, anlieferung bis,
            geöffnet bis,
            fin, fermeture, au plus tard, créneau fin, fin créneau, livraison à, jusqu'à,
            hasta, cierre, ventana fin, fin ventana, horario hasta,
            eindtijd, uiterlijk, tijdvenster tot, venster tot, tijdvenster eind, levertijd tot, levering tot, tijd tot
            """),
        Possible(S.Due, "tot, by, a, eind, einde, final, finish"),
        Sure(S.Window, "window, time window"),
        Likely(S.Window, """
            windows, time windows,
            zeitfenster, lieferfenster, lieferzeitfenster,
            créneau, créneau horaire, plage horaire, fenêtre horaire,
            ventana, ventana horaria, franja, franja horaria,
            tijdvenster, venster, venstertijd, tijdvak
            """),
        Possible(S.Window, """
            slot, opening hours, opening times, open hours, delivery hours, delivery time, hours, time,
            lieferzeit, öffnungszeiten, öffnungszeit, anlieferzeit,
            horaires, horaire,
            horario,
            levertijd, openingstijden
            """),
        Sure(S.LateCost, "late cost, lateness cost"),
        Likely(S.LateCost, "late penalty, verspätungskosten, coût de retard, pénalité de retard, coste de retraso, boete te laat"),
        Sure(S.Prize, "prize"),
        Likely(S.Prize, "reward"),
        Sure(S.Items, "items"),
        Sure(S.DemandRange, "demand range"),
        Sure(S.DemandSamples, "demand samples"),
        Likely(S.Skills, "skills, skill, required skills, fähigkeiten, compétences, habilidades, vaardigheden"),
        Likely(S.Vehicles, """
            allowed vehicles, allowed vehicle, vehicles allowed, permitted vehicles, allowed vehicle types, required vehicle, only vehicles,
            erlaubte fahrzeuge, zulässige fahrzeuge,
            véhicules autorisés,
            vehículos permitidos,
            toegestane voertuigen
            """),
        Possible(S.Vehicles, "vehicles, vehicle types, fahrzeuge, véhicules, vehículos, voertuigen"),
        Likely(S.Setup, """
            setup, setup time, setup duration, parking time,
            rüstzeit, parkzeit,
            temps d'installation, temps de stationnement, mise en place,
            tiempo de montaje, tiempo de aparcamiento,
            opsteltijd, insteltijd, parkeertijd
            """),
        Likely(S.Returns, """
            returns, return, return quantity, return qty, returns qty, return load, customer returns, empties,
            retouren, retoure, rücknahme, rückladung, leergut,
            retours, retour, reprise,
            devoluciones, devolución, retorno,
            retourzendingen, retourlading, emballage retour
            """),
        Likely(S.Together, """
            together, same route, same vehicle,
            zusammen, gleiche tour, gleiches fahrzeug,
            même tournée, même véhicule,
            juntos, misma ruta, mismo vehículo,
            samen, zelfde route, zelfde voertuig
            """),
        Likely(S.Priority, """
            priority, prio, urgency, importance,
            priorität, prioritaet, dringlichkeit,
            priorité, urgence,
            prioridad, urgencia,
            prioriteit, urgentie
            """),
        Likely(S.PriorityRank, "priority rank, prioritätsrang, rang de priorité, rango de prioridad, prioriteitsrang"),
        Likely(S.MaxRide, """
            max ride, max ride time, maximum ride, maximum ride time, ride limit, max transit time, max time on board,
            max fahrzeit, maximale fahrzeit, max transportzeit, max beförderungszeit,
            trajet max, temps de trajet max, durée max de transport, durée de transport max,
            trayecto máximo, tiempo máximo de viaje, tiempo máximo a bordo,
            max rittijd, maximale rittijd, max ritduur, max transporttijd
            """),
        Likely(S.Release, """
            release, release time, release date, released, released at, goods ready, ready at depot, ready to load,
            freigabe, freigabezeit, bereitstellung, ware bereit, verladebereit,
            mise à disposition, marchandise prête, prêt au dépôt,
            liberación, mercancía lista, listo en almacén,
            vrijgave, vrijgavetijd, goederen gereed, laadklaar
            """),
        Likely(S.Divisible, """
            divisible, splittable, can split, may split, allow split, split allowed, split delivery,
            teilbar, teillieferung, teillieferung erlaubt,
            fractionnable, livraison fractionnée,
            fraccionable, entrega parcial,
            deelbaar, splitsbaar, deellevering
            """),
        Likely(S.Alternatives, """
            alternatives, one of, either or, alternative group,
            alternativen, eines von, entweder oder, alternativgruppe,
            un parmi, groupe d'alternatives,
            alternativas, uno de, grupo de alternativas,
            alternatieven, een van
            """),
        Possible(S.Alternatives, "alternative, alternativa, alternatief"),
        Likely(S.Address, """
            address, address 1, address line 1, street, street address, city, town, postcode, postal code, zip, zip code, ship to,
            deliver to,
            adresse, anschrift, lieferadresse, straße, ort, stadt, plz,
            rue, ville, code postal,
            dirección, calle, ciudad, código postal,
            adres, straat, plaats, woonplaats
            """),
        Likely(S.Date, "delivery date, date, day, delivery day, lieferdatum, datum, tag, jour, fecha, día, leverdatum, dag"),
        Likely(S.Status, "status, statut, état, estado"),
    ];
}
