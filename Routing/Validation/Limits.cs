namespace Islands.Routing;

/// <summary>The most that a problem may hold. Anything larger is refused before memory is spent on it.</summary>
internal static class Limits
{
    public const int Customers = 1_000_000;
    public const int Shipments = Customers / 2;
    public const int Depots = 10_000;
    public const int VehicleTypes = 10_000;

    /// <summary>Vehicles of one type, or listed one by one in a benchmark file.</summary>
    public const int Vehicles = 10_000_000;

    /// <summary>Compartments or kinds of load.</summary>
    public const int LoadKinds = 32;

    public const int Periods = 1_000;

    /// <summary>Rows of a travel matrix.</summary>
    public const int MatrixSize = 15_000;

    /// <summary>Items of one customer, each copy counted.</summary>
    public const int ItemsPerCustomer = 10_000;

    /// <summary>The full loads that one divisible demand may amount to.</summary>
    public const int VisitsPerCustomer = 10_000;

    /// <summary>Skills of one customer or type of vehicle.</summary>
    public const int Skills = 1_000;

    /// <summary>Windows of one customer or break.</summary>
    public const int Windows = 1_000;

    /// <summary>Breaks of one type of vehicle.</summary>
    public const int Breaks = 16;

    /// <summary>Rests that the longest leg may need.</summary>
    public const int RestsPerLeg = 1_000;

    public const int Profiles = 1_000;
    public const int TrafficPeriods = 2_000;
    public const int RoadClasses = 1_000;

    /// <summary>Different names among the notes of all customers.</summary>
    public const int NoteNames = 1_000;

    public const int SamplesPerCustomer = 100_000;
    public const int IdLength = 1_000;

    /// <summary>Levels of arrays and objects in JSON.</summary>
    public const int Nesting = 32;

    /// <summary>Any load, price, time, distance or coordinate. Products of two of them still fit single precision.</summary>
    public const double Magnitude = 1e13;

    /// <summary>The least speed, and the least capacity under random demands; both are divided by.</summary>
    public const double SmallestDivisor = 1e-6;

    /// <summary>Standard deviation over mean.</summary>
    public const double Cv = 10;

    /// <summary>The restocking recursion prices every load level, so its work grows with capacity.</summary>
    public const int RestockCapacity = 20_000;

    /// <summary>The greatest demand that may occur under restocking.</summary>
    public const int RestockDemand = 100_000;

    /// <summary>Capacity times the spread of one customer's demand: the recursion's work for that stop.</summary>
    public const int RestockWork = 50_000_000;

    public const long Scenarios = 100_000_000_000;
}
