namespace Islands.Formats;

/// <summary>Minutes after midnight.</summary>
internal static class TimesOfDay
{
    /// <summary>A window that closes by this time belongs to the night.</summary>
    public const int Dawn = 6 * 60;

    public const int Noon = 12 * 60;
    public const int Evening = 18 * 60;
    public const int FullDay = 24 * 60;
}
