from django.urls import path

from operations.accounts import tokens, usual_district, views

urlpatterns = [
    path("login/", views.LoginView.as_view(), name="login"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("password/", views.PasswordChangeView.as_view(), name="password_change"),
    path("district/", usual_district.choose, name="usual_district"),
    path("tokens/", tokens.token_list, name="tokens"),
    path("tokens/<int:key>/revoke/", tokens.revoke, name="revoke_token"),
    path("first/<str:key>/", views.create_first_admin, name="first_admin"),
]
