namespace Islands.Formats;

/// <summary>The units that sheets may use, with their spellings in English, German, French, Spanish and Dutch.</summary>
internal static class Units
{
    public static readonly Unit None = new("", Measure.None);
    public static readonly Unit Money = new("", Measure.Money);
    public static readonly Unit Weight = new("weight", Measure.Mass);
    public static readonly Unit Volume = new("volume", Measure.Volume);
    public static readonly Unit Kilogram = new("kg", Measure.Mass);
    public static readonly Unit CubicMetre = new("m3", Measure.Volume);
    public static readonly Unit Litre = new("l", Measure.Volume, 0.001);
    public static readonly Unit Kilometre = new("km", Measure.Length);
    public static readonly Unit Minute = new("min", Measure.Time);
    public static readonly Unit Hour = new("h", Measure.Time, 60);
    public static readonly Unit Day = new("day", Measure.Time, 24 * 60);
    public static readonly Unit KilometresPerHour = Kilometre with { Per = Hour };
    public static readonly Unit Mile = new("mile", Measure.Length, 1.609344);
    public static readonly Unit Pallets = new("pallets", Measure.Count);

    /// <summary>830 or 8.30 is half past eight.</summary>
    public static readonly Unit Hhmm = new("hhmm", Measure.Notation);
    public static readonly Unit HhDotMm = new("hh.mm", Measure.Notation);
    public static readonly Unit ClockTime = new("hh:mm", Measure.Notation);
    public static readonly Unit MinutesAndSeconds = new("mm:ss", Measure.Notation);

    private const string Currencies = "chf nok dkk kr pln zl czk kc huf ron jpy ¥ cny inr ₹ brl zar aed";

    private static readonly HashSet<string> Remarks =
    [
        .. ("in en optional required mandatory total max maximum gross net brutto netto brut bruto neto approx ca est "
            + "estimated excl incl ex vat mwst ht ttc btw iva local time decimal number qty gesamt totaal").Split(' '),
    ];

    private static readonly Dictionary<string, Unit> Spellings = Index(
    [
        (Weight, "weight mass gewicht poids peso"),
        (Kilogram, "kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo kilogramos"),
        (new("g", Measure.Mass, 0.001), "g gr gram grams gramm gramme grammes gramos"),
        (new("t", Measure.Mass, 1000), "t mt tonne tonnes tonnen tonelada toneladas metricton metrictons"),
        (new("lb", Measure.Mass, 0.45359237), "lb lbs pound pounds"),
        (new("oz", Measure.Mass, 0.028349523125), "oz ounce ounces"),
        (new("tons", Measure.Mass, double.NaN), "ton tons"),
        (new("US tons", Measure.Mass, 907.18474), "uston ustons shortton shorttons"),

        (Volume, "volume volumen inhoud"),
        (CubicMetre, "m3 cbm cum cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter metrescubes metroscubicos kuub"),
        (Litre, "l ltr lt dm3 litre litres liter liters litro litros"),
        (new("hl", Measure.Volume, 0.1), "hl hectolitre hectolitres hektoliter"),
        (new("ml", Measure.Volume, 1e-6), "ml cm3 ccm"),
        (new("ft3", Measure.Volume, 0.028316846592), "ft3 cuft cft cubicfoot cubicfeet"),
        (new("yd3", Measure.Volume, 0.764554857984), "yd3 cuyd cubicyard cubicyards"),
        (new("gallons", Measure.Volume, double.NaN), "gal gals gallon gallons"),
        (new("US gallons", Measure.Volume, 0.003785411784), "usgal galus usgallon usgallons"),
        (new("UK gallons", Measure.Volume, 0.00454609), "ukgal galuk impgal ukgallon ukgallons"),

        (Kilometre, "km kms kilometre kilometres kilometer kilometers kilometro kilometros"),
        (new("m", Measure.Length, 0.001), "m metre metres meter meters metro metros"),
        (new("cm", Measure.Length, 1e-5), "cm"),
        (new("mm", Measure.Length, 1e-6), "mm"),
        (Mile, "mi mile miles meile meilen milla millas mijl"),
        (new("ft", Measure.Length, 0.0003048), "ft foot feet"),
        (new("inch", Measure.Length, 0.0000254), "in inch inches"),
        (KilometresPerHour, "kmh kph kmph"),
        (Mile with { Per = Hour }, "mph"),

        (Minute, "min mins mn minute minutes minuten minuto minutos minuut"),
        (Hour, "h hr hrs hour hours std stunde stunden heure heures hora horas u uur uren"),
        (new("s", Measure.Time, 1.0 / 60), "s sec secs second seconds sek sekunde sekunden seconde secondes seconden seg segundo segundos"),
        (Day, "d day days tag tage jour jours dia dias dag dagen"),
        (Hhmm, "hhmm hmm military"),
        (HhDotMm, "hh.mm h.mm"),
        (ClockTime, "hh:mm h:mm hh:mm:ss h:mm:ss hh:mi h:min 24h 24hr 12h uhr uu:mm std:min"),
        (MinutesAndSeconds, "mm:ss m:ss min:sec min:s min:sek"),

        (Money, "cost costs price currency"),
        (new("€", Measure.Money), "€ eur euro euros"),
        (new("$", Measure.Money), "$ usd us$ dollar dollars cad aud nzd mxn"),
        (new("£", Measure.Money), "£ gbp"),
        (new("cents", Measure.Money, 0.01), "ct cts cent cents ¢ centimes centimos p pence"),
        .. Currencies.Split(' ').Select(code => (new Unit(code.ToUpperInvariant(), Measure.Money), code)),

        (Pallets, "pallet pallets plt plts pal palette palettes paletten palet palets pales europallets europaletten epal stellplatze"),
        (new("pieces", Measure.Count), "pc pcs piece pieces stk stuck stueck pieza piezas stuk stuks"),
        (new("parcels", Measure.Count), "parcel parcels package packages pkgs pakete colis colli bultos paquetes pakketten"),
        (new("boxes", Measure.Count), "box boxes case cases carton cartons ctn kartons cajas"),
        (new("crates", Measure.Count), "crate crates kiste kisten caisses kratten"),
        (new("roll cages", Measure.Count), "cage cages rollcage rollcages rollcontainer rollcontainers rolcontainers rolls"),
        (new("loading metres", Measure.Count), "ldm loadingmetres loadingmeters lademeter laadmeter laadmeters"),
        (None, "unit units einheiten unites unidades eenheden"),

        (new("stop", Measure.Each), "stop stopp visit order delivery customer arret parada"),
        (new("route", Measure.Each), "route trip tour shift vehicle fahrzeug schicht tournee vehicule ruta vehiculo rit voertuig"),
    ]);

    /// <param name="spelling">In lower case, without accents or spaces.</param>
    public static Unit? Find(string spelling) => Spellings.GetValueOrDefault(spelling);

    /// <summary>Whether a word beside a unit, or in its place, changes nothing: "in kg", "kg net", "optional".</summary>
    public static bool IsRemark(string word) => Remarks.Contains(word);

    private static Dictionary<string, Unit> Index((Unit Unit, string Spellings)[] units)
    {
        Dictionary<string, Unit> index = [];
        foreach ((Unit unit, string spellings) in units)
        {
            Array.ForEach(spellings.Split(' '), spelling => index.Add(spelling, unit));
        }

        return index;
    }
}
