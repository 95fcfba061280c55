using static Islands.Formats.Synonym;
using F = Islands.Formats.FleetFields;

namespace Islands.Formats;

/// <summary>The headers of a fleet. Lists that run over several lines go English, German, French, Spanish, Dutch.</summary>
internal static class FleetSynonyms
{
    /// <summary>Prices of time that are per hour where they name no unit.</summary>
    public const string Wages = "wage, wages, lohn, loon";

    public static Synonym[] All() =>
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
        Likely(F.MaxReloads, """
            max reloads, maximum reloads, reload limit, reloads,
            max nachladungen, nachladungen,
            rechargements max, max rechargements, rechargements,
            max recargas, recargas máximas, recargas,
            max herladingen, herladingen
            """),
        Likely(F.MaxTrips, """
            max trips, maximum trips, trips per day,
            max touren, max fahrten, touren pro tag,
            tours max, max tours, rotations max,
            max viajes, viajes máximos, viajes por día,
            max ritten, ritten per dag
            """),
        Likely(F.ReloadAt, """
            reload at, reload, reloads, reloads at, can reload, may reload, reload depot, reload depots, multi trip, multiple trips,
            nachladen, nachladen in, nachladungen, nachladedepot, mehrere touren,
            rechargement, rechargements, recharger à, dépôt de rechargement,
            recarga, recargas, recargar en, depósito de recarga, varios viajes,
            herladen, herladen bij, herladingen, bijladen, meerdere ritten
            """),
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

    private static bool IsPrice(Unit unit) => unit.Measure is Measure.Money or Measure.None;
}
