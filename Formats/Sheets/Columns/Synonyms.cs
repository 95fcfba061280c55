using F = Islands.Formats.FleetFields;
using S = Islands.Formats.StopFields;

namespace Islands.Formats;

/// <summary>How firmly a header names a field.</summary>
internal enum Certainty
{
    /// <summary>The user said so.</summary>
    Chosen,

    /// <summary>It can mean nothing else, so two such headers for one field are an error.</summary>
    Sure,

    /// <summary>It counts where no better header is present, and where the cells fit the field.</summary>
    Likely,

    /// <summary>
    /// It has other meanings: "van" is Dutch for "from", and a fleet's "weight" may be that of the vehicle. A time then needs
    /// clock times in its cells, and a weight yields to a column that is called "capacity".
    /// </summary>
    Possible,
}

/// <summary>Headers that mean a field, with commas between them. An earlier one is preferred to a later one.</summary>
/// <param name="Implies">The unit or the kind of load that they stand for.</param>
/// <param name="When">They count only with a unit that passes this test. The empty header is then the unit alone.</param>
internal sealed record Synonym(
    SheetField Field, Certainty Certainty, string Headers, string? Implies = null, Func<Unit, bool>? When = null);

/// <summary>Every header that is understood. Lists that run over several lines go English, German, French, Spanish, Dutch.</summary>
internal static class Synonyms
{
    /// <summary>Words that may be added to any header: "Delivery window start" is "window start".</summary>
    public const string Fillers = """
        delivery, deliver, customer, order, stop, time, requested, vehicle, gps, geo, of, the,
        lieferung, kunde, zeit, uhrzeit,
        livraison, heure, de, du, d, la, l,
        entrega, hora, del,
        levering, tijd
        """;

    /// <summary>Words that may be added to the header of a load: "Total number of pallets" is "pallets".</summary>
    public const string LoadFillers =
        "total, shipment, number, no, max, maximum, truck, van, tank, cargo, carrying, "
        + "gesamt, anzahl, nb, nombre, numero, maxima, totaal, aantal";

    /// <summary>Prices of time that are per hour where they name no unit.</summary>
    public const string Wages = "wage, wages, lohn, loon";

    public static Synonym[] Stops() =>
    [
        Sure(S.Id, "id"),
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
        Sure(S.Type, "type, stop type"),
        Likely(S.Type, "kind, role, location type, typ, art, auftragsart, tipo, soort"),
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
            durée, temps de service, durée de service, temps d'arrêt, temps de déchargement, durée d'arrêt,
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

    public static Synonym[] Fleet() =>
    [
        Sure(F.Id, "id"),
        Likely(F.Id, """
            vehicle id, name, vehicle, vehicle type, type, vehicle name, vehicle no, vehicle number, registration, reg, plate,
            licence plate, license plate, truck, van, driver, technician, engineer,
            fahrzeug, fahrzeugtyp, typ, bezeichnung, kennzeichen, fahrer, techniker,
            véhicule, type de véhicule, nom, immatriculation, chauffeur, technicien,
            vehículo, tipo de vehículo, tipo, matrícula, conductor, técnico,
            voertuig, voertuigtype, naam, kenteken, monteur
            """),
        Sure(F.Count, "count, quantity, qty"),
        Likely(F.Count, """
            vehicles, available, number of vehicles, no of vehicles, number available,
            anzahl, anzahl fahrzeuge, verfügbar,
            quantité, nombre de véhicules, nb,
            cantidad, número de vehículos, disponibles,
            aantal, aantal voertuigen, beschikbaar
            """),
        Possible(F.Count, "number, nombre, número"),
        Likely(F.Id, "nombre"),
        Sure(F.Depot, "depot, depot id"),
        Likely(F.Depot, "home depot, start depot, lager, entrepôt, almacén, depósito, magazijn"),
        Possible(F.Depot, """
            start, start location, start at, starts at, from, home, base,
            startdepot, startort,
            dépôt de départ, départ,
            depósito de salida, origen,
            startlocatie
            """),
        Likely(F.EndDepot, """
            end depot, return depot, finish depot,
            zieldepot,
            dépôt d'arrivée, dépôt de retour,
            depósito final, depósito de llegada,
            einddepot
            """),
        Possible(F.EndDepot, "end, end location, end at, ends at, to, return to, zielort, ziel, arrivée, destino, eindlocatie"),

        Sure(F.Capacity, "capacity"),
        Likely(F.Capacity, "payload", implies: "weight"),
        Likely(F.Capacity, "max load, load capacity, kapazität, kapazitaet, capacité, capacidad, capaciteit"),
        Likely(F.Capacity, implies: "weight", headers: """
            max weight, weight capacity, weight limit,
            nutzlast, zuladung, max gewicht,
            charge utile, poids max,
            carga útil, carga máxima, peso máximo,
            laadvermogen
            """),
        Likely(F.Capacity, implies: "volume", headers: """
            max volume, volume capacity, load volume, cargo volume,
            ladevolumen, laderaum,
            volume utile,
            volumen útil,
            laadvolume, laadruimte
            """),
        Likely(F.Capacity, "pallet capacity, pallet spaces, stellplätze, palettenplätze, palletplaatsen", implies: "pallets"),
        Likely(F.Capacity, "max, maximum", when: IsLoad),
        Possible(F.Capacity, "cube", implies: "volume"),
        Possible(F.Capacity, "", when: IsLoad),

        Sure(F.FixedCost, "fixed cost"),
        Likely(F.FixedCost, "cost per day, fixed costs, day rate, daily cost, fixkosten, coût fixe, coste fijo, costo fijo, vaste kosten"),
        Likely(F.FixedCost, Prices, when: unit => IsPrice(unit) && (unit.Per == Units.Day || unit.Per?.Name == "route")),
        Likely(F.DurationCost, "duration cost"),
        Likely(F.DurationCost, implies: "per hour", headers: """
            hourly wage, hourly rate, hourly cost, hourly pay,
            stundenlohn, stundensatz,
            taux horaire, salaire horaire, coût horaire,
            coste horario, tarifa horaria,
            uurloon, uurtarief
            """),
        Likely(F.DurationCost, Wages),
        Likely(F.DurationCost, when: IsPriceOfTime, headers: """
            pay, pay rate, salary, driver cost, labour cost, labor cost,
            lohnkosten, personalkosten,
            salaire,
            salario, sueldo,
            loonkosten,
            """ + Prices),
        Likely(F.DrivingCost, "driving cost, fahrzeitkosten, coût de conduite, coste de conducción, rijtijdkosten"),
        Likely(F.DrivingCost, "driving, driving rate", when: IsPriceOfTime),
        Likely(F.ServiceCost, "service cost, servicekosten, coût de service, coste de servicio"),
        Likely(F.ServiceCost, "service, service rate", when: IsPriceOfTime),
        Sure(F.DistanceCost, "distance cost"),
        Likely(F.DistanceCost, "variable cost, running cost, variable kosten, coût variable, coste variable, variabele kosten"),
        Likely(F.DistanceCost, "km cost, kilometerkosten, km kosten, coût kilométrique, kilometerprijs", implies: "per km"),
        Likely(F.DistanceCost, "mileage cost, mileage rate", implies: "per mile"),
        Likely(F.DistanceCost, Prices, when: unit => IsPrice(unit) && unit.Per?.Measure == Measure.Length),
        Sure(F.WaitCost, "wait cost, waiting cost"),
        Likely(F.WaitCost, "waiting rate, wartekosten, coût d'attente, coste de espera, costo de espera, wachtkosten"),
        Likely(F.WaitCost, "wait, waiting", when: unit => IsPrice(unit) && unit.Per is not null),
        Sure(F.OvertimeCost, "overtime cost"),
        Likely(F.OvertimeCost, "overtime rate, überstundenkosten, coût heures supplémentaires, coste horas extra, overurenkosten"),
        Likely(F.OvertimeCost, "overtime, überstunden, overuren", when: unit => IsPrice(unit) && unit.Per is not null),
        Sure(F.MaxDistance, "max distance"),
        Likely(F.MaxDistance, """
            range, maximum distance, distance limit,
            reichweite, max strecke, maximale strecke, max distanz,
            distance max, distance maximale, autonomie,
            distancia máxima, autonomía,
            max afstand, maximale afstand, actieradius
            """),
        Likely(F.MaxDistance, "max, maximum", when: unit => unit.Measure == Measure.Length),
        Sure(F.MaxDuration, "max duration"),
        Likely(F.MaxDuration, """
            shift length, maximum duration, max time, max route time, max route duration, max shift, max working time, shift duration,
            max dauer, maximale dauer, schichtlänge, schichtdauer, arbeitszeit, max arbeitszeit,
            durée max, durée maximale, temps de travail,
            duración máxima, jornada,
            max duur, maximale duur, werktijd, max werktijd
            """),
        Likely(F.MaxDuration, "max, maximum, shift, working, max working", when: unit => unit.Measure == Measure.Time),
        Likely(F.MaxDuration, "working hours, shift hours", implies: "h"),
        Likely(F.MaxDriving, """
            max driving, max driving time, maximum driving, maximum driving time, max drive time, driving limit,
            max lenkzeit, maximale lenkzeit, tageslenkzeit, max fahrzeit,
            conduite max, temps de conduite max,
            conducción máxima, tiempo máximo de conducción,
            max rijtijd, maximale rijtijd
            """),
        Likely(F.Shift.Ready, """
            shift start, shift from, shift begin, start of shift, earliest start, earliest departure, work start, available from,
            schichtbeginn, schicht von, arbeitsbeginn, dienstbeginn, arbeitszeit von,
            début de service, début de poste, prise de service,
            inicio de turno, inicio de jornada, turno desde,
            begin dienst, start dienst, dienst van, werktijd van
            """),
        Possible(F.Shift.Ready, "start, from, ready, begin, von, beginn, début, inicio, desde, van, vanaf, begintijd, starttijd"),
        Likely(F.Shift.Due, """
            shift end, shift to, shift until, end of shift, latest end, latest return, work end, available until, available to,
            schichtende, schicht bis, arbeitsende, dienstende, arbeitszeit bis,
            fin de service, fin de poste,
            fin de turno, fin de jornada, turno hasta,
            einde dienst, eind dienst, dienst tot, werktijd tot
            """),
        Possible(F.Shift.Due, "end, to, until, due, finish, bis, ende, fin, hasta, tot, eind, einde, eindtijd"),
        Possible(F.Shift.Window, """
            shift, shift times, shift hours, working hours, work hours, hours, availability, window,
            schicht, arbeitszeit, arbeitszeiten, dienstzeit,
            horaires, horaire, poste,
            turno, horario, jornada,
            dienst, werktijd, werktijden
            """),
        .. Break(F.Lunch, "lunch, lunch break, meal break, mittagspause, mittag, déjeuner, pause déjeuner, comida, almuerzo, lunchpauze"),
        .. Break(F.OtherBreak, "break, breaks, pause, pausen, descanso, pausa, pauze"),
        Likely(F.RestAfter, """
            rest after driving, rest after, break after driving, max continuous driving,
            lenkpause nach, max lenkzeit am stück,
            repos après, conduite continue max,
            descanso tras, conducción continua máxima,
            rust na
            """),
        Likely(F.RestAfter, "break after, pause nach, pause après, pauze na", when: unit => unit.Measure == Measure.Time),
        Likely(F.RestDuration, """
            rest duration, rest length, rest,
            lenkpause, lenkzeitunterbrechung,
            repos, durée du repos,
            reposo, descanso de conducción,
            rust, rustduur
            """),
        Likely(F.Profile, "profile, routing profile, travel mode, profil, fahrzeugprofil, perfil, profiel"),
        Likely(F.Speed, """
            speed, average speed, avg speed,
            geschwindigkeit, durchschnittsgeschwindigkeit,
            vitesse, vitesse moyenne,
            velocidad, velocidad media,
            snelheid, gemiddelde snelheid
            """),
        Likely(F.SpeedFactor, "speed factor, geschwindigkeitsfaktor, facteur de vitesse, factor de velocidad, snelheidsfactor"),
        Likely(F.OpenStart, "open start, offener start, départ libre, inicio abierto, open begin"),
        Likely(F.MaxStops, "max stops, maximum stops, max drops, max stopps, arrêts max, max arrêts, max paradas, paradas máximas"),
        Likely(F.Skills, "skills, skill, fähigkeiten, compétences, habilidades, vaardigheden"),
        Sure(F.FixedStart, "fixed start"),
        Sure(F.OpenEnd, "open end"),
        Sure(F.FuelEmpty, "fuel empty, empty fuel"),
        Likely(F.FuelEmpty, "consumption empty, verbrauch leer, consommation à vide, consumo en vacío, consumo vacío, verbruik leeg"),
        Sure(F.FuelFull, "fuel full, full fuel"),
        Likely(F.FuelFull, "consumption full, verbrauch voll, consommation en charge, consumo cargado, consumo lleno, verbruik vol"),
        Likely(F.Consumption, "fuel consumption, consumption, fuel economy, verbrauch, consommation, consumo, verbruik"),
        Likely(F.Consumption, "fuel, ", when: unit => unit.Measure == Measure.Volume && unit.Per?.Measure == Measure.Length),
        Sure(F.FuelPrice, "fuel price"),
        Likely(F.FuelPrice, "diesel price, kraftstoffpreis, dieselpreis, prix du carburant, precio del combustible, brandstofprijs"),
        Sure(F.FuelCo2, "fuel co2, co2"),
        Sure(F.FloorLength, "floor length"),
        Sure(F.FloorWidth, "floor width"),
    ];

    private const string Prices = "cost, costs, rate, price, kosten, preis, coût, prix, coste, costo, precio, prijs, tarief, ";

    /// <summary>Each name of a break with each word for its parts, in both orders: "lunch start" and "début déjeuner".</summary>
    private static Synonym[] Break(BreakFields fields, string names)
    {
        string[] nouns = CellText.Fold(names).Split(',');
        string With(string words) => string.Join(
            ',', CellText.Fold(words).Split(',').SelectMany(word => nouns.Select(noun => $"{noun}{word},{word}{noun}")));

        return
        [
            Likely(fields.Duration, $"{With("duration, length, dauer, länge, durée, duración, duur")}, {names}"),
            Likely(fields.Times.Ready, With(
                "from, start, earliest, earliest start, window start, at, von, ab, beginn, début, desde, inicio, van, vanaf, begin")),
            Likely(fields.Times.Due, With("until, to, end, latest, latest start, window end, by, bis, ende, fin, hasta, tot, eind, einde")),
            Likely(fields.Times.Window, With("window, between, fenster, zeitfenster, créneau, plage, ventana, franja, venster")),
            Possible(fields.Times.Window, names),
            Likely(fields.Always, With("always, immer, toujours, siempre, altijd")),
        ];
    }

    private static bool IsPriceOfTime(Unit unit) => IsPrice(unit) && unit.Per?.Measure == Measure.Time && unit.Per != Units.Day;

    private static bool IsLoad(Unit unit) => unit is { Measure: Measure.Mass or Measure.Volume or Measure.Count, Per: null };

    private static bool IsPrice(Unit unit) => unit.Measure is Measure.Money or Measure.None;

    private static Synonym Sure(SheetField field, string headers) => new(field, Certainty.Sure, headers);

    private static Synonym Likely(SheetField field, string headers, string? implies = null, Func<Unit, bool>? when = null) =>
        new(field, Certainty.Likely, headers, implies, when);

    private static Synonym Possible(SheetField field, string headers, string? implies = null, Func<Unit, bool>? when = null) =>
        new(field, Certainty.Possible, headers, implies, when);
}
